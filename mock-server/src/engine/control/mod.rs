//! The routes under `/__sandbox`.

mod browse;
mod guard;
mod handlers;
mod openapi;

use std::cell::Cell;

use http::{Method, StatusCode};
use serde::Serialize;
use serde::de::DeserializeOwned;

pub(crate) use self::guard::Guard;
use super::instance::Instance;
use super::sandboxes::DEFAULT;
use super::{Engine, Target};
use crate::Error;
use crate::json::{decode, decode_text};
use crate::kit::{Request, Response};

const ROOT: &str = "/__sandbox";

struct ControlRoute {
    method: Method,
    /// What follows [`ROOT`]. One `{name}` in it matches any text.
    path: &'static str,
    needs_token: bool,
    /// Whether it refuses foreign pages and hosts.
    guarded: bool,
    /// The query parameters that it takes.
    query: &'static [&'static str],
    handler: fn(&Control<'_>) -> Result<Response, Error>,
}

const fn route(
    method: Method,
    path: &'static str,
    handler: fn(&Control<'_>) -> Result<Response, Error>,
) -> ControlRoute {
    ControlRoute { method, path, needs_token: true, guarded: true, query: &[], handler }
}

impl ControlRoute {
    const fn open(mut self) -> Self {
        self.needs_token = false;
        self
    }

    /// For what holds no state, so that a link to it works from any page.
    const fn public(mut self) -> Self {
        self.guarded = false;
        self.open()
    }

    const fn with_query(mut self, names: &'static [&'static str]) -> Self {
        self.query = names;
        self
    }

    /// If `path` is this route's, the text that stands for its `{name}`.
    fn name_in<'a>(&self, path: &'a str) -> Option<&'a str> {
        match self.path.split_once("{name}") {
            Some((before, after)) => path.strip_prefix(before)?.strip_suffix(after),
            None => (self.path == path).then_some(""),
        }
    }
}

static ROUTES: &[ControlRoute] = &[
    route(Method::GET, "/health", handlers::health).open(),
    route(Method::GET, "/info", browse::info),
    route(Method::GET, "/openapi/{name}.json", openapi::document).public(),
    route(Method::POST, "/reset", handlers::reset),
    route(Method::GET, "/clock", handlers::clock),
    route(Method::PUT, "/clock", handlers::set_clock),
    route(Method::POST, "/clock/advance", handlers::advance_clock),
    route(Method::GET, "/settings", handlers::settings),
    route(Method::PATCH, "/settings", handlers::update_settings),
    route(Method::GET, "/faults", handlers::faults),
    route(Method::POST, "/faults", handlers::add_fault),
    route(Method::DELETE, "/faults", handlers::clear_faults),
    route(Method::GET, "/requests", handlers::requests)
        .with_query(&["vendor", "method", "path", "status", "after"]),
    route(Method::DELETE, "/requests", handlers::clear_requests),
    route(Method::GET, "/data", browse::data).with_query(&[
        "vendor",
        "collection",
        "from",
        "limit",
    ]),
    route(Method::GET, "/state", handlers::export_state),
    route(Method::PUT, "/state", handlers::import_state),
    route(Method::POST, "/fixtures", handlers::add_fixtures),
    route(Method::GET, "/sandboxes", handlers::sandboxes),
    route(Method::DELETE, "", handlers::remove_sandbox),
];

pub(super) fn is_control(path: &str) -> bool {
    path.strip_prefix(ROOT).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
}

pub(super) fn takes_document(path: &str) -> bool {
    matches!(path.trim_end_matches('/').strip_prefix(ROOT), Some("/state" | "/fixtures"))
}

pub(super) fn handle(engine: &Engine, request: &Request, target: &Target<'_>) -> Response {
    let (Ok(response) | Err(response)) = dispatch(engine, request, target);
    response
        .with_header("cache-control", "no-store")
        .with_header("x-content-type-options", "nosniff")
}

fn dispatch(engine: &Engine, request: &Request, target: &Target<'_>) -> Result<Response, Response> {
    let path = target.path.strip_prefix(ROOT).unwrap_or_default().trim_end_matches('/');
    let on_path = || ROUTES.iter().filter(|route| route.name_in(path).is_some());
    let found = on_path().find(|route| route.method == request.method);
    if found.is_none_or(|route| route.guarded) {
        engine.guard.check(engine, request, found.is_none_or(|route| route.needs_token))?;
    }

    let Some(route) = found else {
        let allowed = on_path().map(|route| route.method.as_str()).collect::<Vec<_>>().join(", ");
        return Err(if allowed.is_empty() {
            let shown = &path[..path.floor_char_boundary(80)];
            let nearest = ROUTES
                .iter()
                .map(|route| route.path)
                .min_by_key(|known| strsim::levenshtein(known, shown));
            let message = format!(
                "there is no control route {ROOT}{shown}; the nearest is {ROOT}{}",
                nearest.unwrap_or_default()
            );
            Response::sandbox_error(StatusCode::NOT_FOUND, message)
        } else {
            let message = format!("{ROOT}{path} takes {allowed}, not {}", request.method);
            Response::sandbox_error(StatusCode::METHOD_NOT_ALLOWED, message)
                .with_header("allow", allowed)
        });
    };
    if let Some(refusal) = engine.too_large(request) {
        return Err(refusal);
    }
    if let Some((name, _)) = request.query_pairs().find(|(name, _)| !route.query.contains(&&**name))
    {
        let known = route.query.join(", ");
        return Err(Error::invalid(format!(
            "unknown query parameter {name:?}; this route takes [{known}]"
        ))
        .into());
    }
    // `If-Match: *` lets a watcher poll a sandbox without bringing it back after it was dropped.
    let must_exist = target.sandbox != DEFAULT && request.header("if-match") == Some("*");
    let name = route.name_in(path).unwrap_or_default();
    let control = Control {
        engine,
        request,
        sandbox: target.sandbox,
        name,
        must_exist,
        missing: false.into(),
    };
    (route.handler)(&control).map_err(|error| match control.missing.get() {
        true => Response::sandbox_error(StatusCode::PRECONDITION_FAILED, error.to_string()),
        false => error.into(),
    })
}

/// One admitted control request.
struct Control<'a> {
    engine: &'a Engine,
    request: &'a Request,
    sandbox: &'a str,
    /// The `{name}` of the route's path.
    name: &'a str,
    must_exist: bool,
    /// The sandbox had to exist, and did not.
    missing: Cell<bool>,
}

impl Control<'_> {
    fn with_sandbox<T>(
        &self,
        action: impl FnOnce(&mut Instance) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if !self.must_exist {
            return self.engine.sandboxes.with(self.sandbox, action);
        }
        self.engine.sandboxes.with_existing(self.sandbox, action).unwrap_or_else(|| {
            self.missing.set(true);
            Err(Error::invalid(format!("there is no sandbox named {}", self.sandbox)))
        })
    }

    fn body<T: DeserializeOwned>(&self) -> Result<T, Error> {
        Ok(decode(&decode_text(&self.request.body)?)?)
    }
}

fn json(status: StatusCode, body: &impl Serialize) -> Result<Response, Error> {
    Ok(Response::json(status, "application/json", body))
}

fn ok(body: &impl Serialize) -> Result<Response, Error> {
    json(StatusCode::OK, body)
}

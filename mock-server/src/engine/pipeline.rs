//! A vendor call's one pass: route, fault, auth, rate limit, handler, journal.

use std::cell::OnceCell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use chrono::{DateTime, Utc};
use http::StatusCode;

use super::faults::{ConnectionFault, Effect};
use super::instance::Instance;
use super::journal::{Entry, Message, RouteName};
use super::routing::{Params, ROUTES, Resource, same_root};
use super::{Engine, Reply, Target, redact};
use crate::json::Json;
use crate::kit::{Call, Origin, Request, Response};
use crate::vendors::VENDORS;

/// A call with all the work done that needs no sandbox, so that its lock is held only briefly.
pub(super) struct Arrival<'a> {
    engine: &'a Engine,
    request: &'a Request,
    target: &'a Target<'a>,
    route: Option<(&'a Resource, Params<'a>)>,
    over_limit: Option<Response>,
    json: OnceCell<serde_json::Result<Json>>,
    recorded: Message,
}

impl<'a> Arrival<'a> {
    pub(super) fn new(engine: &'a Engine, request: &'a Request, target: &'a Target<'a>) -> Self {
        let (route, over_limit) = (ROUTES.find(target.path), engine.over_limit(request));
        let wants_tree = route
            .as_ref()
            .is_some_and(|(resource, _)| VENDORS[resource.vendor].about().reads_json_trees);
        let json = match wants_tree && over_limit.is_none() && !request.body.is_empty() {
            true => OnceCell::from(Json::parse(&request.body)),
            false => OnceCell::new(),
        };
        Self {
            engine,
            request,
            target,
            route,
            over_limit,
            json,
            recorded: Message::of_request(request),
        }
    }
}

/// Takes `arrival` by reference, so that its body is freed after the lock is released.
pub(super) fn run(arrival: &mut Arrival<'_>, instance: &mut Instance) -> Reply {
    let (request, target) = (arrival.request, arrival.target);
    let now = instance.state.clock.now();
    let over_limit = arrival.over_limit.take();
    let (route, response, effect) = match &arrival.route {
        Some((resource, params)) => {
            let (engine, json) = (arrival.engine, &arrival.json);
            Pass { engine, request, target, resource, params, json, now }.run(instance, over_limit)
        }
        None => {
            let (route, response) = not_implemented(request, target.path);
            (route, over_limit.unwrap_or(response), Effect::default())
        }
    };
    instance.sequence += 1;

    // An answer without a body has no middle to be cut at, so it is withheld.
    let connection = effect
        .connection
        .map(|fault| if response.body.is_empty() { ConnectionFault::Reset } else { fault });
    let reply = Reply { delay: effect.delay, connection, ..Reply::new(response, now) };
    let answered = connection != Some(ConnectionFault::Reset);
    let recorded = std::mem::take(&mut arrival.recorded);
    let entry = Entry::new(request, recorded, target.path, route, &reply.response, answered, now);
    entry.log(&instance.name);
    instance.journal.record(entry);
    reply
}

struct Pass<'a> {
    engine: &'a Engine,
    request: &'a Request,
    target: &'a Target<'a>,
    resource: &'a Resource,
    params: &'a [(&'a str, std::borrow::Cow<'a, str>)],
    json: &'a OnceCell<serde_json::Result<Json>>,
    now: DateTime<Utc>,
}

impl Pass<'_> {
    fn run(
        &self,
        instance: &mut Instance,
        over_limit: Option<Response>,
    ) -> (RouteName, Response, Effect) {
        let endpoint = self.resource.endpoint(&self.request.method);
        let name = RouteName {
            vendor: Some(VENDORS[self.resource.vendor].about().name),
            operation: endpoint.map(|endpoint| endpoint.operation),
        };
        if let Some(refusal) = over_limit {
            return (name, refusal, Effect::default());
        }

        let vendor = &mut instance.state.vendors[self.resource.vendor];
        let call = Call {
            request: self.request,
            path: self.target.path,
            operation: name.operation.unwrap_or_default(),
            params: self.params,
            json: self.json,
            origin: Origin {
                public_url: self.engine.public_url.as_deref(),
                sandbox_prefix: self.target.prefix,
            },
            now: self.now,
            settings: &instance.state.settings,
            sequence: instance.sequence,
        };
        let Some(endpoint) = endpoint else {
            let allowed = self.resource.methods();
            let message = format!(
                "Method {} is not allowed on this route, which takes {allowed}",
                self.request.method
            );
            let response = vendor.refuse(StatusCode::METHOD_NOT_ALLOWED, message, &call);
            return (name, response.with_header("allow", allowed), Effect::default());
        };

        let effect =
            instance.faults.fire(&self.request.method, self.target.path).unwrap_or_default();
        let injected = effect.status.map(|status| {
            let message = status.canonical_reason().unwrap_or("Error").to_owned();
            let response = vendor.refuse(status, message, &call);
            match effect.retry_after {
                Some(seconds) => {
                    response.with_header(vendor.about().retry_header, seconds.to_string())
                }
                None => response,
            }
        });
        // A truncation needs a real answer to cut, so its request is handled and then undone.
        let mut response =
            if effect.prevents_write && effect.connection != Some(ConnectionFault::Truncate) {
                Response::empty(StatusCode::SERVICE_UNAVAILABLE)
            } else {
                catch_unwind(AssertUnwindSafe(|| vendor.serve(endpoint.route, &call)))
                    .unwrap_or_else(|_| {
                        Response::sandbox_error(
                            StatusCode::INTERNAL_SERVER_ERROR,
                            "the sandbox has a bug; this request changed nothing",
                        )
                    })
            };

        if response.is_failure() || effect.prevents_write {
            vendor.roll_back();
        } else if let Err(error) = instance.commit_vendor(self.resource.vendor) {
            response = error.into();
        }
        if let Some(reason) = fault_reason(&effect, &response) {
            response = injected.unwrap_or(response).because(reason);
        }
        (name, response, effect)
    }
}

fn fault_reason(effect: &Effect, handled: &Response) -> Option<String> {
    let what = match effect.connection {
        Some(ConnectionFault::Reset) => "connection reset".to_owned(),
        Some(ConnectionFault::Truncate) => "truncated answer".to_owned(),
        None => format!("status {}", effect.status?.as_u16()),
    };
    Some(match &handled.reason {
        _ if effect.prevents_write => {
            format!("injected fault: {what}, before the request took effect")
        }
        Some(refusal) if handled.is_failure() => {
            format!("injected fault: {what}, after the request was refused: {refusal}")
        }
        _ => format!("injected fault: {what}, after the request took effect"),
    })
}

fn not_implemented(request: &Request, path: &str) -> (RouteName, Response) {
    let nearest = ROUTES.nearest(path);
    let mut message =
        format!("the sandbox does not implement {} {}", request.method, redact::path(path));
    if let Some(resource) = nearest {
        let method = resource
            .endpoint(&request.method)
            .map_or_else(|| resource.methods(), |_| request.method.to_string());
        message += &format!("; the nearest route is {method} {}", resource.path);
    }
    let vendor = nearest
        .filter(|resource| same_root(&resource.path, path))
        .map(|resource| VENDORS[resource.vendor].about().name);
    (
        RouteName { vendor, operation: None },
        Response::sandbox_error(StatusCode::NOT_IMPLEMENTED, message),
    )
}

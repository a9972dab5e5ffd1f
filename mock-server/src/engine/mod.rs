//! The engine knows no sockets and never sleeps: a request goes in, and a reply comes out, perhaps
//! with a delay or a connection fault for the front end to carry out.

pub(crate) mod clock;
mod control;
pub(crate) mod faults;
pub(crate) mod hosted;
pub(crate) mod instance;
pub(crate) mod journal;
mod pipeline;
mod redact;
pub(crate) mod routing;
pub(crate) mod sandboxes;
pub(crate) mod settings;
pub(crate) mod snapshot;
pub(crate) mod state;
mod target;

use std::time::Duration;

use chrono::{DateTime, Utc};
use http::{HeaderValue, StatusCode};

pub(crate) use self::control::Guard;
use self::faults::ConnectionFault;
use self::pipeline::Arrival;
use self::sandboxes::Sandboxes;
pub(crate) use self::target::Target;
use crate::kit::{Request, Response};
use crate::{Error, ErrorKind, dashboard};

const MAX_BODY: usize = 10 << 20;
const MAX_DOCUMENT: usize = 1 << 30;
/// Bodies up to this size take well under a millisecond.
const QUICK_BODY: usize = 32 << 10;

pub(crate) struct Engine {
    pub(crate) sandboxes: Sandboxes,
    pub(crate) guard: Guard,
    /// Without a trailing slash.
    pub(crate) public_url: Option<String>,
}

pub(crate) struct Reply {
    pub(crate) response: Response,
    pub(crate) delay: Option<Duration>,
    pub(crate) connection: Option<ConnectionFault>,
}

impl Reply {
    fn new(mut response: Response, now: DateTime<Utc>) -> Self {
        if let Ok(date) = HeaderValue::try_from(httpdate::fmt_http_date(now.into())) {
            response.headers.push((http::header::DATE, date));
        }
        Self { response, delay: None, connection: None }
    }
}

impl From<Error> for Response {
    fn from(error: Error) -> Self {
        let status = match error.kind() {
            ErrorKind::Invalid => StatusCode::BAD_REQUEST,
            ErrorKind::TooManySandboxes => StatusCode::TOO_MANY_REQUESTS,
            ErrorKind::Storage => StatusCode::INSUFFICIENT_STORAGE,
            ErrorKind::Io => StatusCode::INTERNAL_SERVER_ERROR,
        };
        Self::sandbox_error(status, error.to_string())
    }
}

impl Engine {
    /// Answers a request. This may wait for the sandbox's lock or for the disk.
    pub(crate) fn handle(&self, request: &Request) -> Reply {
        let target = match Target::of(request) {
            Ok(target) => target,
            Err(error) => return self.reply(sandboxes::DEFAULT, error.into()),
        };
        if let Some(file) = dashboard::answer(request, &target) {
            return self.reply(target.sandbox, file);
        }
        if control::is_control(target.path) {
            return self.reply(target.sandbox, control::handle(self, request, &target));
        }
        let mut arrival = Arrival::new(self, request, &target);
        self.sandboxes
            .with(target.sandbox, |instance| Ok(pipeline::run(&mut arrival, instance)))
            .unwrap_or_else(|error| self.reply(target.sandbox, error.into()))
    }

    /// Answers a request only if that takes no waiting, so that an async front end can skip the
    /// trip to a blocking thread.
    pub(crate) fn try_handle(&self, request: &Request) -> Option<Reply> {
        let target = Target::of(request).ok()?;
        if self.sandboxes.is_on_disk()
            || request.body.len() > QUICK_BODY
            || control::is_control(target.path)
            || dashboard::answer(request, &target).is_some()
        {
            return None;
        }
        let mut arrival = Arrival::new(self, request, &target);
        self.sandboxes.try_with(target.sandbox, |instance| pipeline::run(&mut arrival, instance))
    }

    /// How much body a front end should read for a request of which it has only the head.
    pub(crate) fn body_limit(&self, head: &Request) -> usize {
        let takes_document =
            Target::of(head).is_ok_and(|target| control::takes_document(target.path));
        if takes_document && self.guard.check(self, head, true).is_ok() {
            MAX_DOCUMENT
        } else {
            MAX_BODY
        }
    }

    /// Whether a path is one of the sandbox's own, or starts like a vendor's.
    #[cfg(feature = "wiremock")]
    pub(crate) fn claims(path: &str) -> bool {
        control::is_control(path) || routing::ROUTES.shares_root(path)
    }

    /// Whether handling this request now would end in a connection fault.
    #[cfg(feature = "wiremock")]
    pub(crate) fn would_disconnect(&self, request: &Request) -> bool {
        let Ok(target) = Target::of(request) else { return false };
        let is_routed = routing::ROUTES
            .find(target.path)
            .is_some_and(|(resource, _)| resource.endpoint(&request.method).is_some());
        let due = |instance: &mut instance::Instance| {
            Ok(instance.faults.peek(&request.method, target.path))
        };
        is_routed
            && self.over_limit(request).is_none()
            && self
                .sandboxes
                .with(target.sandbox, due)
                .is_ok_and(|effect| effect.is_some_and(|effect| effect.connection.is_some()))
    }

    /// Dates a response by its sandbox's clock, without making that sandbox.
    fn reply(&self, sandbox: &str, response: Response) -> Reply {
        let clock = self.sandboxes.clock(sandbox);
        Reply::new(response, clock.now())
    }

    fn too_large(&self, request: &Request) -> Option<Response> {
        request.oversized.then(|| {
            let limit = if self.body_limit(request) == MAX_BODY { "10 MiB" } else { "1 GiB" };
            let message = format!("the body of this request is limited to {limit}");
            Response::sandbox_error(StatusCode::PAYLOAD_TOO_LARGE, message)
        })
    }

    /// For a vendor call. A control body may be UTF-16, so its depth is judged once it is decoded.
    fn over_limit(&self, request: &Request) -> Option<Response> {
        self.too_large(request).or_else(|| {
            crate::json::is_too_deep(&request.body).then(|| {
                let message = format!("JSON is limited to {} levels", crate::json::MAX_DEPTH);
                Response::sandbox_error(StatusCode::BAD_REQUEST, message)
            })
        })
    }
}

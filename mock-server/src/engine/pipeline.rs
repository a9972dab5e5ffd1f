//! A vendor call's one pass through its sandbox: limits, fault, auth, rate limit, handler,
//! warnings, journal.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use chrono::{DateTime, Utc};
use http::StatusCode;

use super::config::Config;
use super::faults::{ConnectionFault, Effect};
use super::instance::Instance;
use super::journal::{Entry, Message, RouteName};
use super::registry::Registry;
use super::reply::{Delay, Reply};
use super::routed::{Destination, RoutedRequest};
use super::router::RouteMatch;
use super::warnings::{self, Warning};
use super::{hints, ignored, unserved};
use crate::framework::{Access, Call, CallNotes, Response};
use crate::json::{Excess, excess_in_request};

struct Outcome {
    response: Response,
    effect: Effect,
    warnings: Vec<Warning>,
}

impl From<Response> for Outcome {
    fn from(response: Response) -> Self {
        Self { response, effect: Effect::default(), warnings: Vec::new() }
    }
}

/// `recorded` is the request as the journal keeps it, made before the sandbox was locked.
pub(super) fn run(
    config: &Config,
    routed: &RoutedRequest,
    recorded: Message,
    instance: &mut Instance,
) -> Reply {
    let now = instance.state.clock.now();
    let (request, path) = (&routed.request, routed.target().path);
    let (name, outcome) = match (&routed.destination, refusal_of_limits(routed)) {
        (Destination::Vendor(route), refusal) => {
            let call = || call_vendor(config, routed, route, now, instance);
            (route_name(config.registry, route), refusal.map_or_else(call, Outcome::from))
        }
        (_, refusal) => {
            let (name, response) = unserved::refusal(config.registry, request, path);
            (name, refusal.unwrap_or(response).into())
        }
    };
    let Outcome { mut response, effect, warnings } = outcome;
    if response.is_failure() && effect.status.is_none() {
        response = hints::with_hint(response, hints::about_transport(request));
    }
    instance.sequence += 1;

    // A response without a body has no middle to be cut at, so it is withheld.
    let connection = effect
        .connection
        .map(|fault| if response.body.is_empty() { ConnectionFault::Reset } else { fault });
    let delay =
        effect.delay.map(|length| Delay { length, sandbox: Arc::downgrade(&instance.alive) });
    let reply = Reply { delay, connection, ..Reply::new(response, now) };
    let answered = connection != Some(ConnectionFault::Reset);
    let mut entry = Entry::new(request, recorded, path, name, &reply.response, answered, now);
    for warning in &warnings {
        instance.warning_counts.record(warning, entry.request_line());
    }
    entry.warnings = warnings;
    entry.log(&instance.name);
    instance.journal.record(entry);
    reply
}

/// For a vendor call. A control body may be UTF-16, so its depth is judged once it is decoded.
pub(super) fn refusal_of_limits(routed: &RoutedRequest) -> Option<Response> {
    routed.refusal_of_size().or_else(|| {
        let excess = excess_in_request(&routed.request.body)?;
        let status = match excess {
            Excess::Depth => StatusCode::BAD_REQUEST,
            Excess::Values => StatusCode::PAYLOAD_TOO_LARGE,
        };
        Some(Response::sandbox_error(status, excess.to_string()))
    })
}

fn route_name(registry: &'static Registry, route: &RouteMatch) -> RouteName {
    let vendor = route.resource.vendor;
    RouteName {
        vendor: Some(registry.info(vendor).name),
        operation: route.index.map(|index| &*registry.vendors[vendor].routes[index].operation),
    }
}

fn call_vendor(
    config: &Config,
    routed: &RoutedRequest,
    route: &RouteMatch,
    now: DateTime<Utc>,
    instance: &mut Instance,
) -> Outcome {
    let (request, target, vendor_index) = (&routed.request, routed.target(), route.resource.vendor);
    let routes = &config.registry.vendors[vendor_index].routes;
    let vendor = &mut instance.state.vendors[vendor_index];
    let call = Call {
        request,
        path: target.path,
        operation: route.index.map_or("", |index| &routes[index].operation),
        params: &route.params,
        origin: config.origin(target.prefix),
        now,
        settings: &instance.state.settings,
        sequence: instance.sequence,
        notes: CallNotes::default(),
    };
    let Some(index) = route.index else {
        let (method, allowed) = (&request.method, route.resource.methods());
        let message =
            format!("Method {method} is not allowed on this route, which takes {allowed}");
        let response = vendor.refuse(StatusCode::METHOD_NOT_ALLOWED, message, &call);
        return response.with_header("allow", allowed).into();
    };

    let effect = instance.faults.fire(&request.method, target.path).unwrap_or_default();
    let injected = effect.status.map(|status| {
        let message = status.canonical_reason().unwrap_or("Error").to_owned();
        let response = vendor.refuse(status, message, &call);
        match effect.retry_after {
            Some(seconds) => response.with_header(vendor.info().retry_header, seconds.to_string()),
            None => response,
        }
    });
    // A truncation needs a real response to cut, so its request is handled and then undone.
    let mut response =
        if effect.prevents_write && effect.connection != Some(ConnectionFault::Truncate) {
            Response::empty(StatusCode::SERVICE_UNAVAILABLE)
        } else {
            let serve = AssertUnwindSafe(|| vendor.serve(index, routes[index].needs, &call));
            catch_unwind(serve).unwrap_or_else(|_| {
                let message = "the sandbox has a bug; this request changed nothing";
                Response::sandbox_error(StatusCode::INTERNAL_SERVER_ERROR, message)
            })
        };
    let mut warnings = Vec::new();
    if response.is_failure() {
        response = hints::with_hint(response, ignored::slips(&call));
    } else if !effect.prevents_write {
        warnings = warnings_of(&call, routes[index].needs);
        let is_listed =
            |raised: &Warning| config.registry.warnings().any(|kind| kind.code == raised.code);
        debug_assert!(warnings.iter().all(is_listed), "not in its vendor's table: {warnings:?}");
        response = warnings::strict_refusal(&warnings, call.settings).unwrap_or(response);
    }
    drop(call);

    if response.is_failure() || effect.prevents_write {
        vendor.roll_back();
    } else if let Err(error) = instance.commit_vendor(vendor_index) {
        response = error.into();
    }
    if let Some(reason) = fault_reason(&effect, &response) {
        response = injected.unwrap_or(response).because(reason);
    }
    Outcome { response: warnings::marked(response, &warnings), effect, warnings }
}

/// What the handler warned of, and what it left unread, in the order of their codes.
fn warnings_of(call: &Call<'_>, needs: Option<Access>) -> Vec<Warning> {
    ignored::warn_of(call, needs);
    let mut raised = call.notes.warnings.take();
    raised.sort_by_key(|warning| warning.kind.code);
    raised.into_iter().map(Warning::from).collect()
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

//! The last vendor calls of a sandbox, with credentials masked.

use std::collections::{BTreeMap, VecDeque};
use std::fmt;

use bytes::Bytes;
use chrono::{DateTime, Utc};
use http::{HeaderName, HeaderValue, Method};
use serde::Serialize;

use super::redact;
use super::routing::matches_wildcard;
use crate::Error;
use crate::kit::{Request, Response};
use crate::vendors::VENDORS;

const CAPACITY: usize = 1000;
const MAX_TEXT_BYTES: usize = 8 * 1024;

/// One call that a sandbox received, with credentials masked.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct RecordedRequest {
    /// Counts up from 1, and carries on when the journal is cleared.
    pub id: u64,
    /// When it came, on the sandbox's clock.
    pub time: DateTime<Utc>,
    /// The vendor that the path belongs to, if any.
    pub vendor: Option<String>,
    /// The route's name, such as `create_fees`, if the sandbox has the route.
    pub operation: Option<String>,
    /// The HTTP method.
    pub method: String,
    /// The path as sent, without sandbox prefix or query.
    pub path: String,
    /// The query as sent.
    pub query: Option<String>,
    /// The answer's status. A connection that was reset has none.
    pub status: Option<u16>,
    /// Why it was refused or failed, if it was.
    pub reason: Option<String>,
    /// What was sent.
    pub request: RecordedMessage,
    /// What was answered.
    pub response: RecordedMessage,
}

/// The headers and body of a request or of its answer.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct RecordedMessage {
    /// By lower-case name. Repeated headers are joined with commas.
    pub headers: BTreeMap<String, String>,
    /// The first 8 KiB of the body.
    pub body: String,
    /// Whether the body was longer.
    pub body_cut: bool,
}

impl fmt::Display for RecordedRequest {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} {}", self.method, self.path)?;
        if let Some(query) = &self.query {
            write!(formatter, "?{query}")?;
        }
        match self.status {
            Some(status) => write!(formatter, " -> {status}")?,
            None => formatter.write_str(" -> no answer")?,
        }
        self.reason.iter().try_for_each(|reason| write!(formatter, " {reason:?}"))
    }
}

/// Chooses calls from the journal. A new filter matches all of them.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct RequestFilter {
    vendor: Option<String>,
    method: Option<String>,
    path: Option<String>,
    status: Option<u16>,
    after: u64,
}

impl RequestFilter {
    /// Matches every call.
    pub fn new() -> Self {
        Self::default()
    }

    /// Only calls to `addepar`, `folio`, `hubspot` or `justifi`.
    pub fn vendor(self, vendor: impl Into<String>) -> Self {
        Self { vendor: Some(vendor.into()), ..self }
    }

    /// Only this method.
    pub fn method(self, method: impl AsRef<str>) -> Self {
        Self { method: Some(method.as_ref().to_ascii_uppercase()), ..self }
    }

    /// Only this path, in which `*` matches any text.
    pub fn path(self, path: impl Into<String>) -> Self {
        Self { path: Some(path.into()), ..self }
    }

    /// Only calls answered with this status.
    pub fn status(self, status: u16) -> Self {
        Self { status: Some(status), ..self }
    }

    /// Only calls after the one with this [`id`](RecordedRequest::id).
    pub fn after(self, id: u64) -> Self {
        Self { after: id, ..self }
    }

    fn matches(&self, entry: &Entry) -> bool {
        entry.id > self.after
            && self.vendor.as_deref().is_none_or(|vendor| entry.route.vendor == Some(vendor))
            && self.method.as_deref().is_none_or(|method| entry.method == method)
            && self.path.as_deref().is_none_or(|path| matches_wildcard(path, &entry.path))
            && self.status.is_none_or(|status| entry.status == Some(status))
    }
}

impl fmt::Display for RequestFilter {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "{} {}",
            self.method.as_deref().unwrap_or("*"),
            self.path.as_deref().unwrap_or("*")
        )?;
        self.vendor.iter().try_for_each(|vendor| write!(formatter, " to {vendor}"))?;
        self.status.iter().try_for_each(|status| write!(formatter, " answered {status}"))?;
        if self.after > 0 {
            write!(formatter, " after call {}", self.after)?;
        }
        Ok(())
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct RouteName {
    pub(crate) vendor: Option<&'static str>,
    pub(crate) operation: Option<&'static str>,
}

/// A [`RecordedRequest`] in a form that is cheap to make, as every call pays for it.
pub(crate) struct Entry {
    id: u64,
    time: DateTime<Utc>,
    route: RouteName,
    method: Method,
    path: String,
    query: Option<String>,
    status: Option<u16>,
    reason: Option<String>,
    request: Message,
    response: Message,
}

impl Entry {
    /// `answered` is false when the client gets no status line.
    pub(crate) fn new(
        request: &Request,
        path: &str,
        route: RouteName,
        response: &Response,
        answered: bool,
        time: DateTime<Utc>,
    ) -> Self {
        Self {
            id: 0,
            time,
            route,
            method: request.method.clone(),
            path: redact::path(cut(path)).into_owned(),
            query: request.uri.query().map(|query| redact::form(cut(query))),
            status: answered.then_some(response.status.as_u16()),
            reason: response.reason.as_deref().map(|reason| cut(reason).to_owned()),
            request: Message::of_request(request),
            response: match answered {
                true => Message::of_response(response),
                false => Message::of_response(&Response::no_content()),
            },
        }
    }

    pub(crate) fn log(&self, sandbox: &str) {
        let named = (!sandbox.is_empty()).then_some(sandbox);
        tracing::info!(target: "feekit_mock::requests", sandbox = named, "{}", self.expand());
    }

    fn expand(&self) -> RecordedRequest {
        RecordedRequest {
            id: self.id,
            time: self.time,
            vendor: self.route.vendor.map(str::to_owned),
            operation: self.route.operation.map(str::to_owned),
            method: self.method.to_string(),
            path: self.path.clone(),
            query: self.query.clone(),
            status: self.status,
            reason: self.reason.clone(),
            request: self.request.expand(),
            response: self.response.expand(),
        }
    }
}

struct Message {
    /// A `name:value` line each.
    headers: String,
    body: Body,
    body_cut: bool,
}

enum Body {
    Masked(String),
    /// The sandbox's own answer, which is masked when it is read. Most never are.
    Answer(Bytes),
}

impl Message {
    fn of_request(request: &Request) -> Self {
        let kept = &request.body[..request.body.len().min(MAX_TEXT_BYTES)];
        let body = Body::Masked(masked(kept));
        Self {
            headers: header_lines(&request.headers),
            body,
            body_cut: kept.len() < request.body.len(),
        }
    }

    fn of_response(response: &Response) -> Self {
        let body_cut = response.body.len() > MAX_TEXT_BYTES;
        // A slice would keep the whole of a long body alive.
        let kept = if body_cut {
            Bytes::copy_from_slice(&response.body[..MAX_TEXT_BYTES])
        } else {
            response.body.clone()
        };
        let headers = header_lines(response.headers.iter().map(|(name, value)| (name, value)));
        Self { headers, body: Body::Answer(kept), body_cut }
    }

    fn expand(&self) -> RecordedMessage {
        let mut headers: BTreeMap<String, String> = BTreeMap::new();
        for (name, value) in self.headers.lines().filter_map(|line| line.split_once(':')) {
            headers
                .entry(name.to_owned())
                .and_modify(|all| all.extend([", ", value]))
                .or_insert_with(|| value.to_owned());
        }
        let body = match &self.body {
            Body::Masked(text) => text.clone(),
            Body::Answer(bytes) => masked(bytes),
        };
        RecordedMessage { headers, body, body_cut: self.body_cut }
    }
}

fn header_lines<'a>(
    headers: impl IntoIterator<Item = (&'a HeaderName, &'a HeaderValue)>,
) -> String {
    let mut lines = String::with_capacity(256);
    for (name, value) in headers {
        let value = lossy(value.as_bytes());
        lines.extend([name.as_str(), ":", &redact::header(name.as_str(), &value), "\n"]);
    }
    if lines.len() > MAX_TEXT_BYTES { cut(&lines).to_owned() } else { lines }
}

fn masked(body: &[u8]) -> String {
    if body.is_empty() { String::new() } else { redact::body(&lossy(body)) }
}

fn cut(text: &str) -> &str {
    &text[..text.floor_char_boundary(MAX_TEXT_BYTES)]
}

fn lossy(bytes: &[u8]) -> std::borrow::Cow<'_, str> {
    // `from_utf8` is much the faster of the two on valid text.
    str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Into::into)
}

#[derive(Default)]
pub(crate) struct Journal {
    entries: VecDeque<Entry>,
    last_id: u64,
    /// How many entries fell off the front since the journal was last cleared.
    dropped: u64,
}

impl Journal {
    pub(crate) fn record(&mut self, entry: Entry) {
        if self.entries.len() == CAPACITY {
            self.entries.pop_front();
            self.dropped += 1;
        }
        self.last_id += 1;
        self.entries.push_back(Entry { id: self.last_id, ..entry });
    }

    /// The matching calls, oldest first.
    pub(crate) fn find(&self, filter: &RequestFilter) -> Result<Vec<RecordedRequest>, Error> {
        let vendors = || VENDORS.iter().map(|vendor| vendor.about().name);
        if let Some(name) =
            filter.vendor.as_deref().filter(|name| vendors().all(|known| known != *name))
        {
            let known = vendors().collect::<Vec<_>>().join(", ");
            return Err(Error::invalid(format!("unknown vendor {name:?}; use one of {known}")));
        }
        Ok(self.entries.iter().filter(|entry| filter.matches(entry)).map(Entry::expand).collect())
    }

    /// Whether calls that the filter could match are no longer held.
    pub(crate) fn has_lost(&self, filter: &RequestFilter) -> bool {
        self.dropped > 0 && self.entries.front().is_some_and(|oldest| oldest.id - 1 > filter.after)
    }

    pub(crate) fn clear(&mut self) {
        *self = Self { last_id: self.last_id, ..Self::default() };
    }
}

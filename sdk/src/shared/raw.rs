//! The escape hatch.

use std::fmt;
use std::future::IntoFuture;

use http::Method;
use serde::Serialize;

use super::call::Pending;
use super::endpoint::{Endpoint, Repeat};
use super::error::{Error, Result};
use super::executor::Executor;
use super::response::RawResponse;

/// A request of your own making, with the client's credentials, time-outs and retries.
///
/// Await it for a [`RawResponse`]. A status outside 2xx is an [`Error`] as usual, with the answer
/// in [`Error::response`]. Any method but GET and HEAD counts as a write that must not land twice,
/// unless you say otherwise.
#[must_use = "a call does nothing until it is awaited"]
pub struct RawCall {
    executor: Executor,
    endpoint: Endpoint,
}

impl RawCall {
    /// `path` lies under the base URL, is already escaped, and may have a query.
    pub(crate) fn new(executor: &Executor, method: Method, path: &str) -> Self {
        let endpoint = Endpoint::at_path(method, "(raw)", checked(path));
        Self { executor: executor.clone(), endpoint }
    }

    /// Appends a query parameter, escaping its name and value.
    pub fn query(self, name: &str, value: impl fmt::Display) -> Self {
        self.change(|endpoint| endpoint.query(name.to_owned(), value))
    }

    /// Sends these bytes or this text as the body, with the vendor's usual `Content-Type`.
    pub fn body(self, body: impl Into<Vec<u8>>) -> Self {
        self.change(|endpoint| endpoint.body(body.into()))
    }

    /// Sends `body` as JSON, with the vendor's usual `Content-Type`.
    pub fn json(self, body: &impl Serialize) -> Self {
        self.change(|endpoint| endpoint.json(body))
    }

    /// Sets a header, over any that the client would send, `Authorization` included.
    pub fn header(self, name: &str, value: &str) -> Self {
        self.change(|endpoint| endpoint.header(name, value))
    }

    /// Leaves out a header that the client would send.
    pub fn without_header(self, name: &str) -> Self {
        self.change(|endpoint| endpoint.without_header(name))
    }

    /// States that the request changes nothing, as with a search sent by POST.
    pub fn read_only(self) -> Self {
        self.change(|endpoint| endpoint.repeat(Repeat::Read))
    }

    /// States that this write does no harm if it lands twice, so it is retried like a read.
    pub fn safe_to_repeat(self) -> Self {
        self.change(|endpoint| endpoint.repeat(Repeat::Safe))
    }

    fn change(self, change: impl FnOnce(Endpoint) -> Endpoint) -> Self {
        Self { executor: self.executor, endpoint: change(self.endpoint) }
    }
}

fn checked(path: &str) -> Result<String> {
    if !path.starts_with('/') {
        return Err(Error::invalid("a raw path must start with `/`: it lies under the base URL"));
    }
    // A URL parser would drop these without a word.
    if path.contains(|c: char| c == '#' || c.is_control()) {
        return Err(Error::invalid("a raw path must have `#` and control characters escaped"));
    }
    Ok(path.to_owned())
}

impl IntoFuture for RawCall {
    type Output = Result<RawResponse>;
    type IntoFuture = Pending<RawResponse>;

    fn into_future(self) -> Self::IntoFuture {
        Box::pin(self.executor.call(self.endpoint.returns_bytes()).with_response())
    }
}

impl fmt::Debug for RawCall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RawCall").finish_non_exhaustive()
    }
}

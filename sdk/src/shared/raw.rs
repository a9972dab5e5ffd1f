//! Requests of the user's own making, and decoding their responses.

use std::fmt;
use std::future::IntoFuture;

use http::Method;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::call::CallFuture;
use super::error::{Error, Result};
use super::executor::Executor;
use super::json;
use super::operation::Effect;
use super::request::Request;
use super::request_builder::RequestBuilder;
use super::response::RawResponse;

/// A request of your own making, with the client's credentials, time-outs and retries.
///
/// Await it for a [`RawResponse`]. A status outside 2xx is an [`Error`] as usual, with the answer
/// in [`Error::response`]. Any method but GET and HEAD counts as a write that must not land twice,
/// unless you say otherwise.
#[must_use = "a call does nothing until it is awaited"]
pub struct RawCall(RequestBuilder);

impl RawCall {
    /// `path` lies under the base URL, is already escaped, and may have a query.
    pub(crate) fn new(executor: &Executor, method: Method, path: &str) -> Self {
        let reads = method == Method::GET || method == Method::HEAD;
        let effect = if reads { Effect::ReadOnly } else { Effect::NotIdempotent };
        let request = checked(path).map(|path| Request::new(method, "(raw)", path, effect));
        Self(RequestBuilder::new(executor, request))
    }

    /// Appends a query parameter, escaping its name and value.
    pub fn query(self, name: &str, value: impl fmt::Display) -> Self {
        Self(self.0.query(name.to_owned(), value))
    }

    /// Sends these bytes or this text as the body, with the vendor's usual `Content-Type`.
    pub fn body(self, body: impl Into<Vec<u8>>) -> Self {
        Self(self.0.body(body.into()))
    }

    /// Sends `body` as JSON, with the vendor's usual `Content-Type`.
    pub fn json(self, body: &impl Serialize) -> Self {
        Self(self.0.json(body))
    }

    /// Sets a header, over any that the client would send, `Authorization` included.
    pub fn header(self, name: &str, value: &str) -> Self {
        Self(self.0.header(name, value))
    }

    /// Leaves out a header that the client would send.
    pub fn without_header(self, name: &str) -> Self {
        Self(self.0.without_header(name))
    }

    /// States that the request changes nothing, as with a search sent by POST.
    pub fn read_only(self) -> Self {
        Self(self.0.change(|request| request.effect = Effect::ReadOnly))
    }

    /// States that this write does no harm if it lands twice, so it is retried like a read.
    pub fn safe_to_repeat(self) -> Self {
        Self(self.0.change(|request| request.effect = Effect::Idempotent))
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
    type IntoFuture = CallFuture<RawResponse>;

    fn into_future(self) -> Self::IntoFuture {
        Box::pin(self.0.returns_bytes().with_response())
    }
}

impl RawResponse {
    /// Decodes the body. This crate's models keep every digit; `serde_json::Value` does not.
    ///
    /// # Errors
    ///
    /// [`Unreadable`](crate::ErrorKind::Unreadable), with the JSON path. If this answers a
    /// successful write, the error says that the write may have been applied.
    pub fn json<T: DeserializeOwned>(&self) -> Result<T> {
        json::decode(&self.body).map_err(|malformed| {
            Error::unreadable(malformed).with_response(self.clone()).after_write(self.wrote)
        })
    }
}

impl fmt::Debug for RawCall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RawCall").finish_non_exhaustive()
    }
}

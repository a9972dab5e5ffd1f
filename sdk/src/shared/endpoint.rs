//! An operation as data.

use std::borrow::Cow;

use bytes::Bytes;
use http::{HeaderMap, HeaderName, HeaderValue, Method};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use secrecy::SecretString;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::error::{Error, Result};
use super::json::{self, Malformed};
use super::response::RawResponse;

/// Everything but the unreserved characters of RFC 3986.
pub(crate) const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// Whether a request may be sent again after an attempt that may have arrived.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Repeat {
    /// It changes nothing, whatever its method.
    Read,
    /// A write that leaves the same state however often it lands.
    Safe,
    /// Deletes one record. Safe, and a 404 after an attempt that may have landed is a success.
    UntilGone,
    /// A write that would take effect twice.
    Never,
}

/// The part of an endpoint that does not depend on its output.
pub(super) struct Request {
    pub(super) method: Method,
    /// The path with its placeholders, which names the operation in spans.
    pub(super) route: &'static str,
    pub(super) path: String,
    pub(super) query: Vec<(Cow<'static, str>, String)>,
    pub(super) headers: HeaderMap,
    pub(super) omitted_headers: Vec<HeaderName>,
    pub(super) body: Option<Bytes>,
    pub(super) repeat: Repeat,
    /// Set on a token route, to the secrets in its body.
    pub(super) secrets: Option<Vec<SecretString>>,
}

type Decoder<T> = Box<dyn FnOnce(&mut RawResponse) -> Result<T, Malformed> + Send>;

/// One request and how to read its answer. A mistake in building it is kept until it is awaited.
#[must_use]
pub(crate) struct Endpoint<T = ()> {
    pub(super) request: Result<Request>,
    pub(super) decode: Decoder<T>,
}

impl Endpoint {
    /// `route` lies under the base URL, and each `{placeholder}` in it takes the next of `ids`,
    /// escaped. GET and HEAD start as [`Repeat::Read`], and all else as [`Repeat::Never`].
    pub(crate) fn new(method: Method, route: &'static str, ids: &[&str]) -> Self {
        Self::at_path(method, route, fill(route, ids))
    }

    pub(super) fn at_path(method: Method, route: &'static str, path: Result<String>) -> Self {
        let reads = method == Method::GET || method == Method::HEAD;
        let request = path.map(|path| Request {
            method,
            route,
            path,
            query: Vec::new(),
            headers: HeaderMap::new(),
            omitted_headers: Vec::new(),
            body: None,
            repeat: if reads { Repeat::Read } else { Repeat::Never },
            secrets: None,
        });
        Self { request, decode: Box::new(|_| Ok(())) }
    }

    /// Decodes the answer as the JSON document `W`, and takes the output from that.
    pub(crate) fn returns<W: DeserializeOwned, T>(
        self,
        output: impl FnOnce(W) -> T + Send + 'static,
    ) -> Endpoint<T> {
        self.decode_with(|response| json::decode(response.body()).map(output))
    }

    /// Reads the answer in any other way.
    pub(crate) fn decode_with<T>(
        self,
        decode: impl FnOnce(&RawResponse) -> Result<T, Malformed> + Send + 'static,
    ) -> Endpoint<T> {
        Endpoint { request: self.request, decode: Box::new(|response| decode(response)) }
    }

    pub(super) fn returns_bytes(self) -> Endpoint<Vec<u8>> {
        let decode: Decoder<_> = Box::new(|response| Ok(std::mem::take(&mut response.body)));
        Endpoint { request: self.request, decode }
    }

    pub(crate) fn repeat(self, repeat: Repeat) -> Self {
        self.change(|request| request.repeat = repeat)
    }

    pub(crate) fn query(self, name: impl Into<Cow<'static, str>>, value: impl ToString) -> Self {
        self.change(|request| request.query.push((name.into(), value.to_string())))
    }

    /// Adds the parameter if it has a value.
    pub(crate) fn query_if(self, name: &'static str, value: Option<impl ToString>) -> Self {
        value.into_iter().fold(self, |endpoint, value| endpoint.query(name, value))
    }

    /// Sets a header on every attempt, over any that the client would send.
    pub(crate) fn header(self, name: &str, value: &str) -> Self {
        self.with(header(name, value), |request, (name, value)| {
            request.headers.insert(name, value);
        })
    }

    pub(super) fn without_header(self, name: &str) -> Self {
        self.with(header(name, ""), |request, (name, _)| request.omitted_headers.push(name))
    }

    pub(crate) fn body(self, body: impl Into<Bytes>) -> Self {
        self.change(|request| request.body = Some(body.into()))
    }

    pub(crate) fn json(self, body: &impl Serialize) -> Self {
        let bytes = serde_json::to_vec(body).map_err(|error| {
            Error::invalid(format!("the body cannot be written as JSON: {error}"))
        });
        self.with(bytes, |request, bytes| request.body = Some(bytes.into()))
    }

    /// Stops the request from being sent if `check` failed.
    pub(crate) fn require(self, check: Result<()>) -> Self {
        self.with(check, |_, ()| ())
    }

    pub(super) fn change(self, change: impl FnOnce(&mut Request)) -> Self {
        self.with(Ok(()), |request, ()| change(request))
    }

    fn with<V>(mut self, value: Result<V>, apply: impl FnOnce(&mut Request, V)) -> Self {
        self.request = self.request.and_then(|mut request| {
            apply(&mut request, value?);
            Ok(request)
        });
        self
    }
}

/// Checks a header. Its value is treated as a secret, since it may be one.
pub(crate) fn header(name: &str, value: &str) -> Result<(HeaderName, HeaderValue)> {
    let name = HeaderName::try_from(name).map_err(|_| {
        Error::invalid("a header name is empty or has a character that HTTP forbids")
    })?;
    let mut value = HeaderValue::try_from(value).map_err(|_| {
        Error::invalid(format!("the {name} header has a line break or another control character"))
    })?;
    value.set_sensitive(true);
    Ok((name, value))
}

fn fill(route: &str, ids: &[&str]) -> Result<String> {
    let mut ids = ids.iter().copied();
    let segments = route.split('/').map(|segment| {
        if !segment.starts_with('{') {
            return Ok(Cow::Borrowed(segment));
        }
        match ids.next().unwrap_or_default() {
            // No escaping protects these: they would turn the call into one on another route.
            id @ ("" | "." | "..") => {
                Err(Error::invalid(format!("{id:?} cannot stand for {segment} in {route}")))
            }
            id => Ok(utf8_percent_encode(id, ESCAPED).into()),
        }
    });
    Ok(segments.collect::<Result<Vec<_>>>()?.join("/"))
}

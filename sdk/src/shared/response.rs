//! An answer with its status and headers.

use std::borrow::Cow;
use std::fmt;

use chrono::{DateTime, Utc};
use http::{HeaderMap, StatusCode, header};

/// A body together with the status and headers that it came with.
#[derive(Clone)]
pub struct Response<T> {
    pub(super) status: StatusCode,
    pub(super) headers: HeaderMap,
    pub(super) request_id_header: Option<&'static str>,
    /// Whether this is a write's success, which makes failing to read it a doubt about the write.
    pub(super) wrote: bool,
    pub(super) body: T,
}

/// A response whose body is the exact bytes received.
pub type RawResponse = Response<Vec<u8>>;

impl<T> Response<T> {
    pub(super) fn new(status: StatusCode, headers: HeaderMap, body: T) -> Self {
        Self { status, headers, request_id_header: None, wrote: false, body }
    }

    /// The HTTP status.
    pub fn status(&self) -> StatusCode {
        self.status
    }

    /// The HTTP headers.
    pub fn headers(&self) -> &HeaderMap {
        &self.headers
    }

    /// The vendor's reference for the request, if it has a header for one.
    pub fn request_id(&self) -> Option<&str> {
        self.header(self.request_id_header?)
    }

    /// The time by the vendor's clock, from the `Date` header.
    pub fn date(&self) -> Option<DateTime<Utc>> {
        parse_http_date(self.header(header::DATE.as_str())?)
    }

    /// The body.
    pub fn body(&self) -> &T {
        &self.body
    }

    /// The body, without the rest.
    pub fn into_body(self) -> T {
        self.body
    }

    pub(crate) fn header(&self, name: &str) -> Option<&str> {
        self.headers.get(name)?.to_str().ok()
    }

    pub(crate) fn map<U>(self, convert: impl FnOnce(T) -> U) -> Response<U> {
        let Self { status, headers, request_id_header, wrote, body } = self;
        Response { status, headers, request_id_header, wrote, body: convert(body) }
    }
}

impl RawResponse {
    /// The body as text, with anything that is not UTF-8 replaced.
    pub fn text(&self) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.body)
    }
}

/// Leaves out the body, which is financial data.
impl<T> fmt::Debug for Response<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Response")
            .field("status", &self.status)
            .field("headers", &self.headers)
            .finish_non_exhaustive()
    }
}

pub(super) fn parse_http_date(text: &str) -> Option<DateTime<Utc>> {
    httpdate::parse_http_date(text).ok().map(DateTime::from)
}

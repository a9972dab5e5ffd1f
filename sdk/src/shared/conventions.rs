//! What differs between vendors in every request and response, as data.

use std::time::Duration;

use http::StatusCode;
use serde_json::Value;

use super::error::VendorError;

/// What the executor needs to know about a vendor.
pub(crate) struct Conventions {
    /// The name in errors, spans and observed exchanges.
    pub(crate) vendor: &'static str,
    /// Sent as `Accept`, and as `Content-Type` with a body.
    pub(crate) media_type: &'static str,
    pub(crate) request_id_header: Option<&'static str>,
    /// The headers that say how long to wait, best first.
    pub(crate) retry_after_headers: &'static [&'static str],
    /// Reads an error body in the vendor's own shape. Any other shape gives no entry with content.
    pub(crate) parse_errors: fn(&Value) -> Vec<VendorError>,
    /// Classifies a refusal, usually by falling back on [`FailureClass::of_status`].
    pub(crate) classify: fn(&Refusal<'_>) -> FailureClass,
}

impl Conventions {
    /// The entries of an error body, in the vendor's shape or else in a shape that anyone may send.
    pub(super) fn read_errors(&self, body: &[u8]) -> Vec<VendorError> {
        let body = serde_json::from_slice(body).unwrap_or_default();
        let with_content = |mut errors: Vec<VendorError>| {
            errors.retain(|error| *error != VendorError::default());
            errors
        };
        let errors = with_content((self.parse_errors)(&body));
        if errors.is_empty() { with_content(parse_plain_errors(&body)) } else { errors }
    }
}

/// OAuth's `error` and `error_description`, a gateway's `message`, or `errors` as a list of texts.
fn parse_plain_errors(body: &Value) -> Vec<VendorError> {
    let text = |value: &Value| value.as_str().map(str::to_owned);
    let envelope = VendorError {
        code: text(&body["error"]).filter(|code| !code.contains(char::is_whitespace)),
        message: ["error_description", "message", "error"].iter().find_map(|key| text(&body[key])),
        ..VendorError::default()
    };
    let listed = body["errors"].as_array().into_iter().flatten();
    let listed = listed.map(|entry| VendorError { message: text(entry), ..VendorError::default() });
    std::iter::once(envelope).chain(listed).collect()
}

/// An answer outside 2xx.
pub(crate) struct Refusal<'a> {
    pub(crate) status: StatusCode,
    pub(crate) errors: &'a [VendorError],
    /// How long the attempt took.
    pub(crate) elapsed: Duration,
}

/// What a failed attempt means for the next one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FailureClass {
    /// Not applied, and a repeat would fare no better.
    Permanent,
    /// Not applied, so any request may be repeated. `wait` holds unless a header says otherwise.
    Temporary { wait: Duration },
    /// Perhaps applied. Worth repeating where a repeat is safe.
    UncertainTemporary,
    /// Perhaps applied, and a repeat would fare no better.
    UncertainPermanent,
}

impl FailureClass {
    /// What HTTP itself says about a status.
    pub(crate) fn of_status(status: StatusCode) -> Self {
        match status.as_u16() {
            429 => Self::Temporary { wait: Duration::ZERO },
            // A 303 is how some servers point at what a write has just made.
            303 | 501 | 505 => Self::UncertainPermanent,
            408 | 500.. => Self::UncertainTemporary,
            _ => Self::Permanent,
        }
    }
}

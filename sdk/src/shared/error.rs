//! The one error type.

use std::error::Error as StdError;
use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use http::StatusCode;

use super::json::DecodeError;
use super::response::RawResponse;

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Any error, as returned by the traits that you implement.
pub type BoxError = Box<dyn StdError + Send + Sync>;

/// How much of a vendor's own text goes into an error's message.
const MAX_QUOTED_CHARS: usize = 500;

/// How far a failed call got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The request never left: bad input or settings, no token, or no connection.
    NotSent,
    /// The request may have arrived, but no complete answer came back.
    OutcomeUnknown,
    /// The vendor answered with a status outside 2xx.
    Refused,
    /// The vendor answered with a 2xx that could not be understood.
    Unreadable,
}

/// One entry of a vendor's error body. Each vendor fills in the parts that it has.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct VendorError {
    /// A code meant for programs.
    pub code: Option<String>,
    /// The broad class of the problem.
    pub category: Option<String>,
    /// The explanation meant for people.
    pub message: Option<String>,
    /// The input at fault.
    pub field: Option<String>,
    /// The vendor's reference for this occurrence.
    pub id: Option<String>,
}

/// Why a call failed, for every vendor.
///
/// After a failed write, ask [`may_have_been_applied`](Self::may_have_been_applied) before
/// sending it again. Neither `Display` nor `Debug` shows credentials or a whole body.
#[derive(Clone)]
pub struct Error {
    cause: Arc<Cause>,
    operation: Option<Arc<str>>,
    response: Option<Arc<RawResponse>>,
    advice: Option<&'static str>,
    attempts: u32,
    may_have_been_applied: bool,
}

#[derive(Debug, thiserror::Error)]
pub(super) enum Cause {
    #[error("{0}")]
    Invalid(String),
    #[error("could not get an access token: {0}")]
    Token(#[source] BoxError),
    #[error("could not connect: {}", root_cause(.0))]
    Connect(#[source] reqwest::Error),
    #[error("no complete answer: {}", root_cause(.0))]
    Lost(#[source] reqwest::Error),
    #[error("no complete answer: operation timed out")]
    TimedOut,
    #[error("refused with {}", describe_refusal(*.status, .errors))]
    Refused { status: StatusCode, errors: Vec<VendorError>, retry_after: Option<Duration> },
    #[error("unreadable answer: {}", one_line(&.0.to_string()))]
    Unreadable(DecodeError),
}

impl Error {
    /// How far the call got. For a call that was retried, this describes the last attempt, except
    /// that a write which may have been applied is never [`NotSent`](ErrorKind::NotSent).
    pub fn kind(&self) -> ErrorKind {
        match *self.cause {
            Cause::Refused { .. } => ErrorKind::Refused,
            Cause::Unreadable(_) => ErrorKind::Unreadable,
            Cause::Lost(_) | Cause::TimedOut => ErrorKind::OutcomeUnknown,
            _ if self.may_have_been_applied => ErrorKind::OutcomeUnknown,
            Cause::Invalid(_) | Cause::Token(_) | Cause::Connect(_) => ErrorKind::NotSent,
        }
    }

    /// Whether the vendor may have carried out this write in spite of the error.
    ///
    /// True once any attempt met a 5xx, a lost connection, a time-out or an unreadable 2xx,
    /// whatever later attempts met. Always false for a read.
    pub fn may_have_been_applied(&self) -> bool {
        self.may_have_been_applied
    }

    /// How many times the request was tried.
    pub fn attempts(&self) -> u32 {
        self.attempts
    }

    /// The last attempt's response: status, headers and exact body. If the body broke off, this
    /// has the part that arrived.
    pub fn response(&self) -> Option<&RawResponse> {
        self.response.as_deref()
    }

    /// The status of the last attempt's answer.
    pub fn status(&self) -> Option<StatusCode> {
        self.response().map(RawResponse::status)
    }

    /// The reference to quote to the vendor's support, from a header or else the error body.
    pub fn request_id(&self) -> Option<&str> {
        let in_body = || self.vendor_errors().iter().find_map(|error| error.id.as_deref());
        self.response()?.request_id().or_else(in_body)
    }

    /// The entries of the vendor's error body. Empty if it was HTML, blank or of another shape.
    pub fn vendor_errors(&self) -> &[VendorError] {
        match &*self.cause {
            Cause::Refused { errors, .. } => errors,
            _ => &[],
        }
    }

    /// How long the vendor asked you to wait.
    pub fn retry_after(&self) -> Option<Duration> {
        match *self.cause {
            Cause::Refused { retry_after, .. } => retry_after,
            _ => None,
        }
    }

    /// Where an unreadable answer went wrong, such as `data[2].attributes.minimum_fee`.
    pub fn json_path(&self) -> Option<&str> {
        match &*self.cause {
            Cause::Unreadable(malformed) => malformed.path.as_deref(),
            _ => None,
        }
    }

    /// Whether the SDK itself rejected an argument or a setting.
    pub fn is_invalid_input(&self) -> bool {
        matches!(*self.cause, Cause::Invalid(_))
    }

    /// Whether the last attempt ran out of time.
    pub fn is_timeout(&self) -> bool {
        match &*self.cause {
            Cause::Connect(error) | Cause::Lost(error) => error.is_timeout(),
            cause => matches!(cause, Cause::TimedOut),
        }
    }

    /// Whether the credentials were turned down: a 401, or a 400 or 401 from the token route.
    pub fn is_unauthorized(&self) -> bool {
        match self.token_error() {
            Some(error) => error.refused_with(400) || error.refused_with(401),
            None => self.refused_with(401),
        }
    }

    /// Whether the vendor answered 403.
    pub fn is_forbidden(&self) -> bool {
        self.refused_with(403)
    }

    /// Whether the vendor answered 404.
    pub fn is_not_found(&self) -> bool {
        self.refused_with(404)
    }

    /// Whether the vendor answered 409.
    pub fn is_conflict(&self) -> bool {
        self.refused_with(409)
    }

    /// Whether the vendor answered 429.
    pub fn is_rate_limited(&self) -> bool {
        self.refused_with(429)
    }

    /// The token route's own error, if that is what stopped this call.
    pub fn token_error(&self) -> Option<&Error> {
        match &*self.cause {
            Cause::Token(source) => source.downcast_ref(),
            _ => None,
        }
    }

    fn refused_with(&self, code: u16) -> bool {
        matches!(*self.cause, Cause::Refused { status, .. } if status == code)
    }

    pub(super) fn new(cause: Cause) -> Self {
        Self {
            cause: Arc::new(cause),
            operation: None,
            response: None,
            advice: None,
            attempts: 0,
            may_have_been_applied: false,
        }
    }

    /// An argument or setting that cannot be sent. `reason` must hold no secret.
    pub(crate) fn invalid(reason: impl Into<String>) -> Self {
        Self::new(Cause::Invalid(reason.into()))
    }

    /// A success whose content makes no sense.
    pub(crate) fn unreadable(malformed: DecodeError) -> Self {
        Self::new(Cause::Unreadable(malformed))
    }

    /// Records that this request, or an earlier one of the same operation, may have written.
    pub(crate) fn after_write(mut self, may_have_been_applied: bool) -> Self {
        self.may_have_been_applied |= may_have_been_applied;
        self
    }

    /// Adds to the message what a vendor's terse answer can mean.
    pub(crate) fn with_advice(self, advice: &'static str) -> Self {
        Self { advice: Some(advice), ..self }
    }

    pub(super) fn with_response(mut self, response: RawResponse) -> Self {
        self.response = Some(Arc::new(response));
        self
    }

    pub(super) fn during(mut self, operation: String, attempts: u32) -> Self {
        self.operation = Some(operation.into());
        self.attempts = attempts;
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(operation) = &self.operation {
            write!(f, "{operation}: ")?;
        }
        write!(f, "{}", self.cause)?;
        if self.attempts > 1 {
            write!(f, " (after {} attempts)", self.attempts)?;
        }
        if let Some(advice) = self.advice {
            write!(f, "; {advice}")?;
        }
        if self.may_have_been_applied {
            f.write_str("; the write may have been applied")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.kind())
            .field("message", &self.to_string())
            .field("request_id", &self.request_id())
            .finish_non_exhaustive()
    }
}

impl StdError for Error {
    fn source(&self) -> Option<&(dyn StdError + 'static)> {
        self.cause.source()
    }
}

pub(super) fn root_cause(error: &(dyn StdError + 'static)) -> String {
    std::iter::successors(Some(error), |&error| error.source()).last().unwrap_or(error).to_string()
}

fn describe_refusal(status: StatusCode, errors: &[VendorError]) -> String {
    let code = status.as_u16();
    if status.is_redirection() {
        return format!("{code}: redirects are never followed, so check the base URL");
    }
    let reasons: Vec<&str> = errors
        .iter()
        .filter_map(|e| e.message.as_deref().or(e.code.as_deref()).or(e.category.as_deref()))
        .collect();
    match (reasons.is_empty(), status.canonical_reason()) {
        (false, _) => format!("{code}: {}", one_line(&reasons.join("; "))),
        (true, Some(reason)) => format!("{code} {reason}"),
        (true, None) => code.to_string(),
    }
}

/// Keeps a server's text from flooding a log or forging lines in it.
fn one_line(text: &str) -> String {
    let mut chars = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let mut line: String = chars.by_ref().take(MAX_QUOTED_CHARS).collect();
    line.extend(chars.next().map(|_| '…'));
    line
}

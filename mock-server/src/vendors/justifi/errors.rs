//! JustiFi's error envelope.

use http::StatusCode;

use super::info::MEDIA_TYPE;
use crate::framework::Response;
use crate::json::object;

pub(super) type ApiResult = Result<Response, ApiError>;

pub(crate) struct ApiError {
    status: StatusCode,
    code: String,
    message: String,
    /// What the journal says, where JustiFi's own message does not name the cause.
    reason: Option<String>,
}

impl ApiError {
    pub(super) fn new(status: StatusCode, code: &str, message: impl Into<String>) -> Self {
        Self { status, code: code.to_owned(), message: message.into(), reason: None }
    }

    /// JustiFi's code and message for a status, or a code made from the status's name.
    pub(super) fn for_status(status: StatusCode, message: impl Into<String>) -> Self {
        let (code, message) = match status {
            StatusCode::UNAUTHORIZED => ("not_authenticated", "Not authenticated"),
            StatusCode::FORBIDDEN => ("not_authorized", "Not authorized"),
            StatusCode::NOT_FOUND => ("resource_not_found", "Resource not found"),
            StatusCode::CONFLICT => (
                "idempotency_concurrent_request",
                "We detected concurrent requests using this idempotency key",
            ),
            _ => {
                let name = status.canonical_reason().unwrap_or("Error");
                return Self::new(status, &name.to_lowercase().replace(' ', "_"), message);
            }
        };
        Self::new(status, code, message)
    }

    pub(super) fn malformed(message: impl Into<String>) -> Self {
        Self::for_status(StatusCode::BAD_REQUEST, message)
    }

    pub(super) fn not_authenticated(reason: impl Into<String>) -> Self {
        Self::for_status(StatusCode::UNAUTHORIZED, "").because(reason)
    }

    pub(super) fn not_authorized(reason: impl Into<String>) -> Self {
        Self::for_status(StatusCode::FORBIDDEN, "").because(reason)
    }

    pub(super) fn not_found(reason: impl Into<String>) -> Self {
        Self::for_status(StatusCode::NOT_FOUND, "").because(reason)
    }

    pub(super) fn unprocessable(code: &str, message: impl Into<String>) -> Self {
        Self::new(StatusCode::UNPROCESSABLE_ENTITY, code, message)
    }

    pub(super) fn missing(parameter: &str) -> Self {
        Self::unprocessable("parameter_missing", "Missing required parameter").because(parameter)
    }

    /// For a parameter that has a code of its own.
    pub(super) fn required(parameter: &str) -> Self {
        Self::unprocessable(
            &format!("{parameter}_required"),
            format!("Missing required parameter: {parameter}"),
        )
    }

    /// For a parameter that has a code of its own. `expected` is for the journal.
    pub(super) fn badly_formed(parameter: &str, expected: &str) -> Self {
        let message = format!("Format is invalid for parameter: {parameter}");
        Self::unprocessable(&format!("{parameter}_invalid"), message)
            .because(format!("send {expected}"))
    }

    pub(super) fn invalid(message: impl Into<String>) -> Self {
        Self::unprocessable("invalid_parameter", message)
    }

    pub(super) fn because(self, reason: impl Into<String>) -> Self {
        Self { reason: Some(reason.into()), ..self }
    }

    pub(super) fn render(self) -> Response {
        let error = object! { "code" => self.code, "message" => &*self.message };
        let reason = match self.reason {
            Some(reason) => format!("{}: {reason}", self.message),
            None => self.message,
        };
        Response::json(self.status, MEDIA_TYPE, &object! { "error" => error }).because(reason)
    }
}

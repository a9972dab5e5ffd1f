//! JustiFi's errors, and which of them are worth a retry.

use http::StatusCode;
use serde_json::Value;

use crate::shared::conventions::{Conventions, FailureClass, Refusal};
use crate::shared::macros::open_enum;
use crate::{Error, VendorError};

pub(super) static CONVENTIONS: Conventions = Conventions {
    vendor: "justifi",
    media_type: "application/json",
    request_id_header: Some("request-id"),
    retry_after_headers: &["retry-after"],
    parse_errors,
    classify,
};

open_enum! {
    /// The codes of JustiFi's refusals, from its documentation and its own clients.
    ErrorCode {
        /// The token or the client's credentials are missing, wrong or expired.
        NotAuthenticated = "not_authenticated",
        /// The key may not do this.
        NotAuthorized = "not_authorized",
        /// There is no such sub account or fee type, or no configuration of the type is in force.
        ResourceNotFound = "resource_not_found",
        /// A required parameter was left out.
        ParameterMissing = "parameter_missing",
        /// The request had no `Idempotency-Key`.
        IdempotencyKeyRequired = "idempotency_key_required",
        /// The key was used before, with other parameters.
        IdempotencyParamsMismatch = "idempotency_params_mismatch",
        /// Another request arrived with the same key at the same time.
        IdempotencyConcurrentRequest = "idempotency_concurrent_request",
        /// The first request with this key has not finished.
        IdempotencyRequestInProgress = "idempotency_request_in_progress",
        /// A base type was given an end.
        EffectiveEndMustBeNilForFeeType = "effective_end_must_be_nil_for_fee_type",
        /// A brand type was created without the base type of its channel.
        FeeTypeMustBeInsideHierarchy = "fee_type_must_be_inside_hierarchy",
        /// A parameter has a value that is not allowed.
        InvalidParameter = "invalid_parameter",
        /// The operation has no such parameter.
        UnexpectedParameter = "unexpected_parameter",
        /// JustiFi itself failed.
        InternalServerError = "internal_server_error",
    }
}

impl ErrorCode {
    /// The code of a refusal, or of the token route's refusal if that stopped the call.
    pub fn of(error: &Error) -> Option<Self> {
        let refusal = error.token_error().unwrap_or(error);
        let entry = refusal.vendor_errors().first()?;
        let code = Self::from(entry.code.as_deref()?);
        // A lone word, as in `{"error":"nope"}`, may be a code or a message.
        let is_lone_word = entry.code == entry.message;
        (!is_lone_word || !matches!(code, Self::Unrecognized(_))).then_some(code)
    }
}

/// A 409 means that another request with this key is under way, and that one may yet succeed.
fn classify(refusal: &Refusal<'_>) -> FailureClass {
    match refusal.status {
        StatusCode::CONFLICT => FailureClass::UncertainTemporary,
        status => FailureClass::of_status(status),
    }
}

fn parse_errors(body: &Value) -> Vec<VendorError> {
    let text = |name: &str| body["error"][name].as_str().map(str::to_owned);
    vec![VendorError { code: text("code"), message: text("message"), ..VendorError::default() }]
}

//! The `Idempotency-Key` header.

use std::collections::BTreeMap;

use base64::prelude::{BASE64_STANDARD, Engine as _};
use http::StatusCode;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::fee_type::FeeType;
use super::model::Record;
use super::{ApiError, REQUIRE_IDEMPOTENCY_KEY};
use crate::framework::Call;
use crate::json::{Amount, Value};

const MAX_KEY_CHARACTERS: usize = 100;

/// The successful create that a key was first used for.
#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct FirstUse {
    parameters_sha256: String,
    /// A copy, because a later create may end the record itself.
    answer: Record,
}

impl FirstUse {
    pub(super) fn new(parameters: Value<'_>, answer: Record) -> Self {
        Self { parameters_sha256: digest(parameters), answer }
    }

    /// The first answer, if this request is the same as the first.
    pub(super) fn replay(
        &self,
        account: &str,
        fee_type: FeeType,
        parameters: Value<'_>,
    ) -> Result<&Record, ApiError> {
        let first = &self.answer.configuration;
        if first.account_id == account
            && first.fee_type == fee_type
            && self.parameters_sha256 == digest(parameters)
        {
            return Ok(&self.answer);
        }
        let message = "This Idempotency-Key was already used with other parameters";
        Err(ApiError::unprocessable("idempotency_params_mismatch", message).because(format!(
            "it created {}, a {} configuration of {}",
            first.id, first.fee_type, first.account_id
        )))
    }
}

pub(super) fn read_key<'a>(call: &'a Call<'_>) -> Result<Option<&'a str>, ApiError> {
    let sent = call.header_bytes("idempotency-key").filter(|key| !key.is_empty());
    // Ignoring a key that cannot be read would let its retry create a second record.
    match sent.map(|key| str::from_utf8(key.as_bytes())) {
        Some(Err(_)) => Err(ApiError::invalid("Idempotency-Key must be UTF-8 text")),
        Some(Ok(key)) if key.chars().count() > MAX_KEY_CHARACTERS => Err(ApiError::invalid(
            "Validation failed: Idempotency key is too long (maximum is 100 characters)",
        )),
        Some(Ok(key)) => Ok(Some(key)),
        None if call.has_quirk(&REQUIRE_IDEMPOTENCY_KEY) => Err(ApiError::new(
            StatusCode::BAD_REQUEST,
            "idempotency_key_required",
            "An Idempotency-Key header is required",
        )),
        None => Ok(None),
    }
}

/// The same whatever the order of the keys, the spacing, or the way a number is written.
/// Digests are stored, so this must not change.
fn digest(parameters: Value<'_>) -> String {
    #[derive(Serialize)]
    #[serde(untagged)]
    enum Canonical<'a> {
        Number(Amount),
        Other(Value<'a>),
    }
    let canonical = parameters.peek_members().map(|(name, value)| match value.as_decimal() {
        Some(number) => (name, Canonical::Number(Amount(number.normalize()))),
        None => (name, Canonical::Other(value)),
    });
    let canonical: BTreeMap<&str, Canonical<'_>> = canonical.collect();
    BASE64_STANDARD.encode(Sha256::digest(serde_json::to_vec(&canonical).unwrap_or_default()))
}

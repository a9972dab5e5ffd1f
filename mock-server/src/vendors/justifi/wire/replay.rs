//! Writes that take effect once for each idempotency key.

use base64::prelude::{BASE64_STANDARD, Engine as _};
use http::StatusCode;
use serde::Serialize;
use sha2::{Digest, Sha256};

use super::idempotency::{FirstResponse, KeptWarnings, key_required, mismatch, read_key};
use crate::framework::{Call, Response};
use crate::vendors::justifi::errors::{ApiError, ApiResult};
use crate::vendors::justifi::info::MEDIA_TYPE;
use crate::vendors::justifi::store::JustiFi;

pub(crate) struct Key<'a> {
    text: &'a str,
    replay_status: Option<StatusCode>,
}

impl<'a> Key<'a> {
    pub(crate) fn required(call: &'a Call<'_>) -> Result<Self, ApiError> {
        Ok(Self { text: read_key(call)?.ok_or_else(key_required)?, replay_status: None })
    }

    /// For a route whose replay does not have the status of its first response.
    pub(crate) fn replayed_as(self, status: StatusCode) -> Self {
        Self { replay_status: Some(status), ..self }
    }

    /// Runs `write`, or responds as it did when the key was first used.
    ///
    /// `request` is what the handler has read, and not the body: a digest of a card number could be
    /// reversed by trying them all. Digests are stored, so the JSON of a request must not change.
    pub(crate) fn once(
        self,
        justifi: &mut JustiFi,
        call: &Call<'_>,
        request: &impl Serialize,
        write: impl FnOnce(&mut JustiFi) -> ApiResult,
    ) -> ApiResult {
        let json = serde_json::to_vec(&(call.operation, request)).unwrap_or_default();
        let request_sha256 = BASE64_STANDARD.encode(Sha256::digest(json));
        if justifi.idempotency_keys.contains_key(self.text) {
            return Err(mismatch("the key was first used for a fee configuration".to_owned()));
        }
        if let Some(first) = justifi.first_responses.get(self.text) {
            if first.request_sha256 != request_sha256 {
                return Err(first.mismatch());
            }
            first.warnings.raise_again(call);
            let status = self.replay_status.or(StatusCode::from_u16(first.status).ok());
            let response =
                Response::bytes(status.unwrap_or_default(), MEDIA_TYPE, first.body.clone());
            return Ok(Response { reason: first.reason.clone(), ..response });
        }
        let response = write(justifi)?;
        let first = FirstResponse {
            operation: call.operation.to_owned(),
            request_sha256,
            status: response.status.as_u16(),
            body: String::from_utf8_lossy(&response.body).into_owned(),
            reason: response.reason.clone(),
            warnings: KeptWarnings::of(call),
        };
        justifi.first_responses.insert(self.text.to_owned(), first);
        Ok(response)
    }
}

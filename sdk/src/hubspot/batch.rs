//! What came of a batch.

use std::fmt;

use http::StatusCode;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::conventions::{context, vendor_errors};
use super::{Fee, FeeId};
use crate::shared::json::{self, DecodeError, null_as_default};
use crate::{RawResponse, VendorError};

pub(super) const MAX_BATCH: usize = 100;

/// The successes and failures of a batch, together.
///
/// HubSpot answers in any order, so neither lines up with the inputs. Find a fee by its
/// [id](Self::get), and a failed input by the ids or trace ids of its [`BatchFailure`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use = "some inputs may have failed: call `into_complete` or look at `failures`"]
pub struct BatchOutcome {
    fees: Vec<Fee>,
    failures: Vec<BatchFailure>,
}

impl BatchOutcome {
    /// An outcome of these parts, for test data.
    pub fn new(fees: Vec<Fee>, failures: Vec<BatchFailure>) -> Self {
        Self { fees, failures }
    }

    /// Whether every input succeeded.
    pub fn is_complete(&self) -> bool {
        self.failures.is_empty()
    }

    /// The fee with this id, if it is among the successes.
    pub fn get(&self, id: &FeeId) -> Option<&Fee> {
        self.fees.iter().find(|fee| fee.id == *id)
    }

    /// The fees that were read or written, in no useful order.
    pub fn successes(&self) -> impl ExactSizeIterator<Item = &Fee> {
        self.fees.iter()
    }

    /// What went wrong. One failure may cover several inputs.
    pub fn failures(&self) -> &[BatchFailure] {
        &self.failures
    }

    /// The fees, in no useful order, provided that every input succeeded.
    ///
    /// # Errors
    ///
    /// If any input failed. The error still holds the successes.
    pub fn into_complete(self) -> Result<Vec<Fee>, IncompleteBatch> {
        if self.is_complete() { Ok(self.fees) } else { Err(IncompleteBatch { outcome: self }) }
    }

    /// The successes and the failures.
    pub fn into_parts(self) -> (Vec<Fee>, Vec<BatchFailure>) {
        (self.fees, self.failures)
    }

    pub(super) fn absorb(&mut self, other: Self) {
        self.fees.extend(other.fees);
        self.failures.extend(other.failures);
    }
}

/// Why some inputs of a batch failed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct BatchFailure {
    /// The fees at fault, where HubSpot names them.
    pub ids: Vec<FeeId>,
    /// The trace ids of the inputs at fault, where they had any.
    pub trace_ids: Vec<String>,
    /// HubSpot's category and message.
    pub error: VendorError,
    /// The separate faults, where HubSpot lists them.
    pub details: Vec<VendorError>,
}

impl BatchFailure {
    /// Whether [`ids`](Self::ids) do not exist or are archived.
    pub fn is_not_found(&self) -> bool {
        self.error.category.as_deref() == Some("OBJECT_NOT_FOUND")
    }

    fn from_wire(entry: &Value) -> Self {
        let mut errors = vendor_errors(entry).into_iter();
        Self {
            ids: context(entry, "ids").into_iter().map(FeeId::from).collect(),
            trace_ids: context(entry, "objectWriteTraceId"),
            error: errors.next().unwrap_or_default(),
            details: errors.collect(),
        }
    }
}

/// A batch in which some inputs failed, from [`BatchOutcome::into_complete`].
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct IncompleteBatch {
    /// What succeeded and what did not.
    pub outcome: BatchOutcome,
}

impl fmt::Display for IncompleteBatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let BatchOutcome { fees, failures } = &self.outcome;
        write!(f, "incomplete batch (successes: {}, failures: {})", fees.len(), failures.len())?;
        match failures.first().and_then(|failure| failure.error.message.as_ref()) {
            Some(message) => write!(f, ", the first being {:?}", format!("{message:.500}")),
            None => Ok(()),
        }
    }
}

/// Leaves out the fees, which are financial data.
impl fmt::Debug for IncompleteBatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IncompleteBatch")
            .field("message", &self.to_string())
            .finish_non_exhaustive()
    }
}

impl std::error::Error for IncompleteBatch {}

#[derive(Serialize)]
pub(super) struct Inputs<'a, T> {
    pub(super) inputs: &'a [T],
}

/// The envelope of a batch's answer.
#[derive(Deserialize)]
pub(super) struct Answer<T> {
    status: Option<String>,
    pub(super) results: Option<Vec<T>>,
    #[serde(default, deserialize_with = "null_as_default")]
    pub(super) errors: Vec<Value>,
}

/// Reads the answer to `sent` inputs. One that names no failure has to be a plain, whole success.
pub(super) fn outcome(
    sent: usize,
) -> impl FnOnce(&RawResponse) -> Result<BatchOutcome, DecodeError> {
    move |response| {
        let Answer { status, results, errors } = json::decode(response.body())?;
        let fees = results.unwrap_or_default();
        if let Some(status) = status.filter(|status| !status.eq_ignore_ascii_case("COMPLETE")) {
            return Err(DecodeError::new(format!("the batch is {status}")).under("status"));
        }
        if errors.is_empty()
            && (fees.len() != sent || response.status() == StatusCode::MULTI_STATUS)
        {
            let (status, count) = (response.status().as_u16(), fees.len());
            let reason =
                format!("a {status} with {count} results for {sent} inputs names no failure");
            return Err(DecodeError::new(reason).under("errors"));
        }
        Ok(BatchOutcome { fees, failures: errors.iter().map(BatchFailure::from_wire).collect() })
    }
}

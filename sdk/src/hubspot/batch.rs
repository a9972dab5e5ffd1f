//! What came of a batch.

use std::fmt;

use http::StatusCode;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::conventions::{context, vendor_errors};
use super::{Fee, FeeId, Record};
use crate::shared::json::{self, DecodeError, null_as_default};
use crate::{RawResponse, VendorError};

pub(super) const MAX_BATCH: usize = 100;

/// The successes and failures of a batch, together. `Id` is the type of id that a failure names.
///
/// HubSpot answers in any order, so neither lines up with the inputs. Find a record by its
/// [id](Self::get), and a failed input by the ids or trace ids of its [`BatchFailure`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "some inputs may have failed: call `into_complete` or look at `failures`"]
pub struct BatchOutcome<T = Fee, Id = FeeId> {
    successes: Vec<T>,
    failures: Vec<BatchFailure<Id>>,
}

// `new` and `default` are for fees alone, so that a call with no type annotation can be inferred.
impl BatchOutcome {
    /// An outcome of these fees and failures, for test data.
    pub fn new(fees: Vec<Fee>, failures: Vec<BatchFailure>) -> Self {
        Self::from_parts(fees, failures)
    }
}

impl Default for BatchOutcome {
    fn default() -> Self {
        Self::empty()
    }
}

impl<R: Record> BatchOutcome<R, R::Id> {
    /// The record with this id, if it is among the successes.
    pub fn get(&self, id: &R::Id) -> Option<&R> {
        self.successes.iter().find(|record| record.id() == id)
    }
}

impl<T, Id> BatchOutcome<T, Id> {
    /// An outcome of these parts, for test data.
    pub fn from_parts(successes: Vec<T>, failures: Vec<BatchFailure<Id>>) -> Self {
        Self { successes, failures }
    }

    /// Whether every input succeeded.
    pub fn is_complete(&self) -> bool {
        self.failures.is_empty()
    }

    /// What was read or written, in no useful order.
    pub fn successes(&self) -> impl ExactSizeIterator<Item = &T> {
        self.successes.iter()
    }

    /// What went wrong. One failure may cover several inputs.
    pub fn failures(&self) -> &[BatchFailure<Id>] {
        &self.failures
    }

    /// The successes, in no useful order, provided that every input succeeded.
    ///
    /// # Errors
    ///
    /// If any input failed. The error still holds the successes.
    pub fn into_complete(self) -> Result<Vec<T>, IncompleteBatch<T, Id>> {
        if self.is_complete() { Ok(self.successes) } else { Err(IncompleteBatch { outcome: self }) }
    }

    /// The successes and the failures.
    pub fn into_parts(self) -> (Vec<T>, Vec<BatchFailure<Id>>) {
        (self.successes, self.failures)
    }

    pub(super) fn empty() -> Self {
        Self::from_parts(Vec::new(), Vec::new())
    }

    pub(super) fn absorb(&mut self, other: Self) {
        self.successes.extend(other.successes);
        self.failures.extend(other.failures);
    }
}

/// Why some inputs of a batch failed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BatchFailure<Id = FeeId> {
    /// The records at fault, where HubSpot names them.
    pub ids: Vec<Id>,
    /// The trace ids of the inputs at fault, where they had any.
    pub trace_ids: Vec<String>,
    /// HubSpot's category and message.
    pub error: VendorError,
    /// The separate faults, where HubSpot lists them.
    pub details: Vec<VendorError>,
}

impl Default for BatchFailure {
    fn default() -> Self {
        Self::new(Vec::new(), VendorError::default())
    }
}

impl<Id> BatchFailure<Id> {
    /// A failure with no trace ids or details, for test data.
    pub fn new(ids: Vec<Id>, error: VendorError) -> Self {
        Self { ids, trace_ids: Vec::new(), error, details: Vec::new() }
    }

    /// Whether [`ids`](Self::ids) do not exist or are archived.
    pub fn is_not_found(&self) -> bool {
        self.error.category.as_deref() == Some("OBJECT_NOT_FOUND")
    }
}

impl<Id: From<String>> BatchFailure<Id> {
    fn from_wire(entry: &Value) -> Self {
        let mut errors = vendor_errors(entry).into_iter();
        Self {
            ids: context(entry, "ids").into_iter().map(Id::from).collect(),
            trace_ids: context(entry, "objectWriteTraceId"),
            error: errors.next().unwrap_or_default(),
            details: errors.collect(),
        }
    }
}

/// A batch in which some inputs failed, from [`BatchOutcome::into_complete`].
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct IncompleteBatch<T = Fee, Id = FeeId> {
    /// What succeeded and what did not.
    pub outcome: BatchOutcome<T, Id>,
}

impl<T, Id> fmt::Display for IncompleteBatch<T, Id> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let BatchOutcome { successes, failures } = &self.outcome;
        let counts = (successes.len(), failures.len());
        write!(f, "incomplete batch (successes: {}, failures: {})", counts.0, counts.1)?;
        match failures.first().and_then(|failure| failure.error.message.as_ref()) {
            Some(message) => write!(f, ", the first being {:?}", format!("{message:.500}")),
            None => Ok(()),
        }
    }
}

/// Leaves out the successes, which are financial data.
impl<T, Id> fmt::Debug for IncompleteBatch<T, Id> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IncompleteBatch")
            .field("message", &self.to_string())
            .finish_non_exhaustive()
    }
}

impl<T, Id> std::error::Error for IncompleteBatch<T, Id> {}

#[derive(Serialize)]
pub(super) struct Inputs<'a, T> {
    pub(super) inputs: &'a [T],
}

/// The envelope of a batch's answer.
#[derive(Deserialize)]
#[serde(bound = "T: DeserializeOwned")]
pub(super) struct Answer<T> {
    status: Option<String>,
    #[serde(default, deserialize_with = "null_as_default")]
    pub(super) results: Vec<T>,
    #[serde(default, deserialize_with = "null_as_default")]
    pub(super) errors: Vec<Value>,
}

impl<T: DeserializeOwned> Answer<T> {
    /// Reads the answer to a batch that HubSpot has finished.
    pub(super) fn decode(response: &RawResponse) -> Result<Self, DecodeError> {
        let answer: Self = json::decode(response.body())?;
        match answer.status.as_ref().filter(|status| !status.eq_ignore_ascii_case("COMPLETE")) {
            Some(status) => Err(DecodeError::new(format!("the batch is {status}")).under("status")),
            None => Ok(answer),
        }
    }
}

/// How many inputs a batch had, and how many of them its results cover.
pub(super) struct Tally {
    pub(super) sent: usize,
    pub(super) answered: usize,
}

/// The outcome of a batch. A response that names no failure has to be a plain, whole success.
pub(super) fn outcome<T, Id: From<String>>(
    response: &RawResponse,
    successes: Vec<T>,
    errors: &[Value],
    Tally { sent, answered }: Tally,
) -> Result<BatchOutcome<T, Id>, DecodeError> {
    if errors.is_empty() && (answered != sent || response.status() == StatusCode::MULTI_STATUS) {
        let status = response.status().as_u16();
        let reason =
            format!("a {status} with {answered} results for {sent} inputs names no failure");
        return Err(DecodeError::new(reason).under("errors"));
    }
    Ok(BatchOutcome { successes, failures: errors.iter().map(BatchFailure::from_wire).collect() })
}

/// Reads the response to a batch of `sent` records.
pub(super) fn records<R: Record>(
    sent: usize,
) -> impl FnOnce(&RawResponse) -> Result<BatchOutcome<R, R::Id>, DecodeError> {
    move |response| {
        let Answer { results, errors, .. } = Answer::decode(response)?;
        let tally = Tally { sent, answered: results.len() };
        outcome(response, results, &errors, tally)
    }
}

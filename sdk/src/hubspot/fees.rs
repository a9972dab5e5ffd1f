//! The operations on fees.

use std::collections::HashSet;

use serde::Serialize;

use super::association::Identified;
use super::batch::{self, Inputs, MAX_BATCH};
use super::chunks::Chunks;
use super::{
    BatchOutcome, Fee, FeeId, FeeUpdate, Get, GetMany, Interrupted, List, NewFee, Properties,
    Search,
};
use crate::shared::executor::Executor;
use crate::shared::json::DecodeError;
use crate::shared::operation::operations;
use crate::shared::request_builder::RequestBuilder;
use crate::{Call, Error, Result};

operations! {
    GET: GET "/crm/v3/objects/fees/{id}", ReadOnly;
    GET_MANY: POST "/crm/v3/objects/fees/batch/read", ReadOnly;
    LIST: GET "/crm/v3/objects/fees", ReadOnly;
    SEARCH: POST "/crm/v3/objects/fees/search", ReadOnly;
    CREATE: POST "/crm/v3/objects/fees", NotIdempotent;
    CREATE_MANY: POST "/crm/v3/objects/fees/batch/create", NotIdempotent;
    UPDATE: PATCH "/crm/v3/objects/fees/{id}", Idempotent;
    UPDATE_MANY: POST "/crm/v3/objects/fees/batch/update", Idempotent;
    ARCHIVE: DELETE "/crm/v3/objects/fees/{id}", Removal { gone_status: 404 };
    ARCHIVE_MANY: POST "/crm/v3/objects/fees/batch/archive", Idempotent;
}

/// The operations on fees, from [`Client::fees`](super::Client::fees).
///
/// A `_many` write is one batch of 1 to 100 inputs. A `_chunked` write takes any number and sends
/// a batch at a time, so it can stop part-way.
#[derive(Clone, Debug)]
pub struct Fees {
    pub(super) executor: Executor,
}

impl Fees {
    /// Gets a fee: `GET /crm/v3/objects/fees/{id}`.
    pub fn get(&self, id: &FeeId) -> Get {
        Get::new(self.executor.request(GET, [id.as_str()]))
    }

    /// Gets fees by id: `POST /crm/v3/objects/fees/batch/read`. A missing id is a failure in the
    /// outcome, beside the fees that were found.
    pub fn get_many(&self, ids: &[FeeId]) -> GetMany {
        GetMany::new(self.executor.request(GET_MANY, []), ids)
    }

    /// Lists all fees: `GET /crm/v3/objects/fees`.
    pub fn list(&self) -> List {
        List::new(self.executor.request(LIST, []))
    }

    /// Searches fees: `POST /crm/v3/objects/fees/search`.
    ///
    /// A write takes some seconds to show in a search, so finding nothing does not mean that a
    /// create failed. [`get`](Self::get) and [`list`](Self::list) see it at once.
    pub fn search(&self) -> Search {
        Search::new(self.executor.request(SEARCH, []))
    }

    /// Creates a fee: `POST /crm/v3/objects/fees`. Never repeated once it may have landed.
    pub fn create(&self, fee: &NewFee) -> Call<Fee> {
        let mut fee = fee.clone();
        fee.trace_id = None;
        self.executor.request(CREATE, []).json(&fee).returns(|fee| fee)
    }

    /// Creates a batch of fees: `POST /crm/v3/objects/fees/batch/create`. Never repeated once it
    /// may have landed.
    ///
    /// One bad input refuses the whole batch, unless each has a [trace id](NewFee::with_trace_id).
    pub fn create_many(&self, fees: &[NewFee]) -> Call<BatchOutcome> {
        with_inputs(self.executor.request(CREATE_MANY, []), fees)
            .require(check_creates(fees))
            .decode_with(batch::outcome(fees.len()))
    }

    /// [`create_many`](Self::create_many) for any number of fees.
    ///
    /// # Errors
    ///
    /// If a whole batch fails. Single inputs that fail are in the outcome, and do not stop it.
    pub fn create_chunked(
        &self,
        fees: &[NewFee],
    ) -> impl Future<Output = Result<BatchOutcome, Interrupted<BatchOutcome>>> + Send + use<> {
        Chunks::new(fees, |chunk| self.create_many(chunk))
            .send(check_creates(fees), BatchOutcome::absorb)
    }

    /// Changes some of a fee's properties: `PATCH /crm/v3/objects/fees/{id}`. The fee that comes
    /// back need have only those.
    pub fn update(&self, update: &FeeUpdate) -> Call<Fee> {
        #[derive(Serialize)]
        struct Body<'a> {
            properties: &'a Properties,
        }

        self.executor
            .request(UPDATE, [update.id.as_str()])
            .require(check_updates(std::slice::from_ref(update)))
            .json(&Body { properties: &update.properties })
            .returns(|fee| fee)
    }

    /// Changes a batch of fees: `POST /crm/v3/objects/fees/batch/update`. A missing id is a failure
    /// in the outcome, and the other inputs are applied.
    pub fn update_many(&self, updates: &[FeeUpdate]) -> Call<BatchOutcome> {
        with_inputs(self.executor.request(UPDATE_MANY, []), updates)
            .require(check_updates(updates))
            .decode_with(batch::outcome(updates.len()))
    }

    /// [`update_many`](Self::update_many) for any number of fees.
    ///
    /// # Errors
    ///
    /// If a whole batch fails. Single inputs that fail are in the outcome, and do not stop it.
    pub fn update_chunked(
        &self,
        updates: &[FeeUpdate],
    ) -> impl Future<Output = Result<BatchOutcome, Interrupted<BatchOutcome>>> + Send + use<> {
        let chunks = Chunks::new(updates, |chunk| self.update_many(chunk));
        chunks.send(check_updates(updates), BatchOutcome::absorb)
    }

    /// Archives a fee: `DELETE /crm/v3/objects/fees/{id}`. HubSpot takes an unknown id in silence.
    pub fn archive(&self, id: &FeeId) -> Call<()> {
        self.executor.request(ARCHIVE, [id.as_str()]).returns_nothing()
    }

    /// Archives a batch of fees: `POST /crm/v3/objects/fees/batch/archive`.
    pub fn archive_many(&self, ids: &[FeeId]) -> Call<()> {
        let inputs: Vec<_> = ids.iter().map(|id| Identified { id }).collect();
        let request = with_inputs(self.executor.request(ARCHIVE_MANY, []), &inputs);
        request.decode_with(|response| match response.status().as_u16() {
            207 => Err(DecodeError::new("a 207 says that some fees were not archived")),
            _ => Ok(()),
        })
    }

    /// [`archive_many`](Self::archive_many) for any number of fees. Gives the ids that it sent.
    ///
    /// # Errors
    ///
    /// If a batch fails.
    pub fn archive_chunked(
        &self,
        ids: &[FeeId],
    ) -> impl Future<Output = Result<Vec<FeeId>, Interrupted<Vec<FeeId>>>> + Send + use<> {
        let chunks = Chunks::new(ids, |chunk| {
            let sent = chunk.to_vec();
            self.archive_many(chunk).map(|()| sent)
        });
        chunks.send(Ok(()), Vec::extend)
    }
}

fn with_inputs(request: RequestBuilder, inputs: &[impl Serialize]) -> RequestBuilder {
    let size = match inputs.len() {
        1..=MAX_BATCH => Ok(()),
        count => Err(Error::invalid(format!(
            "a batch takes 1 to {MAX_BATCH} fees, not {count}; the `_chunked` methods take any number"
        ))),
    };
    request.require(size).json(&Inputs { inputs })
}

fn check_creates(fees: &[NewFee]) -> Result<()> {
    check_trace_ids(fees.iter().map(|fee| fee.trace_id.as_deref()))
}

fn check_updates(updates: &[FeeUpdate]) -> Result<()> {
    if let Some(idle) = updates.iter().find(|update| update.properties == Properties::default()) {
        return Err(Error::invalid(format!(
            "the update of {:?} changes nothing",
            idle.id.as_str()
        )));
    }
    check_unique("fee id", updates.iter().map(|update| update.id.as_str()))?;
    check_trace_ids(updates.iter().map(|update| update.trace_id.as_deref()))
}

/// Otherwise a failure could not be traced to its input.
fn check_trace_ids<'a>(ids: impl Iterator<Item = Option<&'a str>> + Clone) -> Result<()> {
    match ids.clone().position(|id| id.is_none()) {
        Some(index) if ids.clone().any(|id| id.is_some()) => Err(Error::invalid(format!(
            "input {index} has no trace id: give one to every input or to none"
        ))),
        _ => check_unique("trace id", ids.flatten()),
    }
}

fn check_unique<'a>(what: &str, mut values: impl Iterator<Item = &'a str>) -> Result<()> {
    let mut seen = HashSet::new();
    match values.find(|value| !seen.insert(*value)) {
        Some(value) => Err(Error::invalid(format!("the {what} {value:?} is in the batch twice"))),
        None => Ok(()),
    }
}

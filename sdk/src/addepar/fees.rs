//! The operations on fees.

use super::collection::Collection;
use super::{Fee, FeeId, FeeReplacement, FeeSchedule, FeeScheduleId, List, NewFee};
use crate::Call;

/// The operations on fees, from [`Client::fees`](super::Client::fees).
///
/// A batch takes 1 to 500 items and is all or nothing. Writes answer with ids only.
#[derive(Clone, Debug)]
pub struct Fees(pub(super) Collection<Fee>);

impl Fees {
    /// Lists all fees: `GET /v1/fees`.
    pub fn list(&self) -> List<Fee, FeeSchedule> {
        self.0.list(false)
    }

    /// Lists all fees, with their schedules in each page's `included`.
    pub fn list_with_schedules(&self) -> List<Fee, FeeSchedule> {
        self.0.list(true)
    }

    /// Gets a fee: `GET /v1/fees/{id}`.
    pub fn get(&self, id: &FeeId) -> Call<Fee> {
        self.0.get(id)
    }

    /// Gets a fee and its schedules in one request.
    pub fn get_with_schedules(&self, id: &FeeId) -> Call<(Fee, Vec<FeeSchedule>)> {
        self.0.get_with_related(id)
    }

    /// Lists the schedules that hold a fee: `GET /v1/fees/{id}/fee_schedules`.
    pub fn schedules(&self, id: &FeeId) -> List<FeeSchedule, Fee> {
        self.0.related(id)
    }

    /// Gets the ids of those schedules: `GET /v1/fees/{id}/relationships/fee_schedules`.
    pub fn schedule_ids(&self, id: &FeeId) -> Call<Vec<FeeScheduleId>> {
        self.0.related_ids(id)
    }

    /// Creates a fee: `POST /v1/fees`. Never repeated once it may have landed.
    pub fn create(&self, fee: &NewFee) -> Call<FeeId> {
        self.0.create(fee)
    }

    /// Creates a batch of fees: `POST /v1/fees`. Never repeated once it may have landed.
    pub fn create_many(&self, fees: &[NewFee]) -> Call<Vec<FeeId>> {
        self.0.create_many(fees)
    }

    /// Replaces all of a fee's attributes: `PUT /v1/fees/{id}`.
    pub fn replace(&self, replacement: &FeeReplacement) -> Call<FeeId> {
        self.0.replace(&replacement.id, replacement)
    }

    /// Replaces a batch of fees: `PUT /v1/fees`.
    pub fn replace_many(&self, replacements: &[FeeReplacement]) -> Call<Vec<FeeId>> {
        self.0.replace_many(replacements)
    }

    /// Deletes a fee that is not in use: `DELETE /v1/fees/{id}`.
    ///
    /// If an attempt may have landed and its repeat finds the fee gone, that is a success.
    pub fn delete(&self, id: &FeeId) -> Call<()> {
        self.0.delete(id)
    }

    /// Deletes a batch of fees: `DELETE /v1/fees`.
    pub fn delete_many(&self, ids: &[FeeId]) -> Call<()> {
        self.0.delete_many(ids)
    }
}

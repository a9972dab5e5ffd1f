//! The operations on fee schedules.

use http::Method;

use super::collection::Collection;
use super::document::{Linkage, written_ids};
use super::{Fee, FeeId, FeeSchedule, FeeScheduleId, FeeScheduleReplacement, List, NewFeeSchedule};
use crate::Call;
use crate::shared::endpoint::{Endpoint, Repeat};

/// The operations on fee schedules, from [`Client::fee_schedules`](super::Client::fee_schedules).
///
/// A batch takes 1 to 500 items and is all or nothing. Writes answer with ids only.
#[derive(Clone, Debug)]
pub struct FeeSchedules(pub(super) Collection<FeeSchedule>);

impl FeeSchedules {
    /// Lists all schedules: `GET /v1/fee_schedules`.
    pub fn list(&self) -> List<FeeSchedule, Fee> {
        self.0.list(false)
    }

    /// Lists all schedules, with their fees in each page's `included`.
    pub fn list_with_fees(&self) -> List<FeeSchedule, Fee> {
        self.0.list(true)
    }

    /// Gets a schedule: `GET /v1/fee_schedules/{id}`.
    pub fn get(&self, id: &FeeScheduleId) -> Call<FeeSchedule> {
        self.0.get(id)
    }

    /// Gets a schedule and its fees in one request.
    pub fn get_with_fees(&self, id: &FeeScheduleId) -> Call<(FeeSchedule, Vec<Fee>)> {
        self.0.get_with_related(id)
    }

    /// Lists a schedule's fees: `GET /v1/fee_schedules/{id}/fees`.
    pub fn fees(&self, id: &FeeScheduleId) -> List<Fee, FeeSchedule> {
        self.0.related(id)
    }

    /// Gets the ids of those fees: `GET /v1/fee_schedules/{id}/relationships/fees`.
    pub fn fee_ids(&self, id: &FeeScheduleId) -> Call<Vec<FeeId>> {
        self.0.related_ids(id)
    }

    /// Creates a schedule: `POST /v1/fee_schedules`. Never repeated once it may have landed.
    pub fn create(&self, schedule: &NewFeeSchedule) -> Call<FeeScheduleId> {
        self.0.create(schedule)
    }

    /// Creates a batch: `POST /v1/fee_schedules`. Never repeated once it may have landed.
    pub fn create_many(&self, schedules: &[NewFeeSchedule]) -> Call<Vec<FeeScheduleId>> {
        self.0.create_many(schedules)
    }

    /// Replaces a schedule's attributes and its list of fees: `PUT /v1/fee_schedules/{id}`.
    pub fn replace(&self, replacement: &FeeScheduleReplacement) -> Call<FeeScheduleId> {
        self.0.replace(&replacement.id, replacement)
    }

    /// Replaces a batch of schedules: `PUT /v1/fee_schedules`.
    pub fn replace_many(
        &self,
        replacements: &[FeeScheduleReplacement],
    ) -> Call<Vec<FeeScheduleId>> {
        self.0.replace_many(replacements)
    }

    /// Deletes a schedule: `DELETE /v1/fee_schedules/{id}`.
    ///
    /// If an attempt may have landed and its repeat finds the schedule gone, that is a success.
    pub fn delete(&self, id: &FeeScheduleId) -> Call<()> {
        self.0.delete(id)
    }

    /// Deletes a batch of schedules: `DELETE /v1/fee_schedules`.
    pub fn delete_many(&self, ids: &[FeeScheduleId]) -> Call<()> {
        self.0.delete_many(ids)
    }

    /// Adds fees to a schedule: `POST /v1/fee_schedules/{id}/relationships/fees`.
    ///
    /// Gives all the fees that it now holds, or `None` if Addepar answers without a body.
    pub fn add_fees(&self, id: &FeeScheduleId, fees: &[FeeId]) -> Call<Option<Vec<FeeId>>> {
        self.link(Method::POST, id, fees)
    }

    /// Makes these a schedule's only fees: `PUT /v1/fee_schedules/{id}/relationships/fees`.
    ///
    /// Gives all the fees that it now holds, or `None` if Addepar answers without a body.
    pub fn replace_fees(&self, id: &FeeScheduleId, fees: &[FeeId]) -> Call<Option<Vec<FeeId>>> {
        self.link(Method::PUT, id, fees)
    }

    /// Takes **every** fee off a schedule: `DELETE /v1/fee_schedules/{id}/relationships/fees`.
    ///
    /// To take off one, pass the rest to [`replace_fees`](Self::replace_fees).
    pub fn clear_fees(&self, id: &FeeScheduleId) -> Call<()> {
        self.0.executor.call(relationship(Method::DELETE, id))
    }

    fn link(&self, method: Method, id: &FeeScheduleId, fees: &[FeeId]) -> Call<Option<Vec<FeeId>>> {
        let endpoint = relationship(method, id).json(&Linkage::to::<Fee>(fees));
        self.0.executor.call(endpoint.decode_with(|response| match response.body().trim_ascii() {
            [] => Ok(None),
            body => written_ids(body).map(Some),
        }))
    }
}

/// A schedule's fees are a set, so every change to them is safe to repeat.
fn relationship(method: Method, id: &FeeScheduleId) -> Endpoint {
    Collection::<FeeSchedule>::relationship(method, id).repeat(Repeat::Safe)
}

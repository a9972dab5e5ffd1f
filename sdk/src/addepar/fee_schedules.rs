//! The operations on fee schedules.

use super::document::{Linkage, written_ids};
use super::json_api::JsonApiRequest;
use super::{Fee, FeeId, FeeSchedule, FeeScheduleId, FeeScheduleReplacement, List, NewFeeSchedule};
use crate::Call;
use crate::shared::executor::Executor;
use crate::shared::operation::{Operation, operations};

operations! {
    LIST: GET "/v1/fee_schedules", ReadOnly;
    GET: GET "/v1/fee_schedules/{id}", ReadOnly;
    FEES: GET "/v1/fee_schedules/{id}/fees", ReadOnly;
    FEE_IDS: GET "/v1/fee_schedules/{id}/relationships/fees", ReadOnly;
    CREATE: POST "/v1/fee_schedules", NotIdempotent;
    REPLACE: PUT "/v1/fee_schedules/{id}", Idempotent;
    REPLACE_MANY: PUT "/v1/fee_schedules", Idempotent;
    DELETE: DELETE "/v1/fee_schedules/{id}", Removal { gone_status: 404 };
    /// A 404 on a retry stays an error: one id may never have existed, and then none is deleted.
    DELETE_MANY: DELETE "/v1/fee_schedules", Idempotent;

    // A schedule's fees are a set, so every change to them is idempotent.
    ADD_FEES: POST "/v1/fee_schedules/{id}/relationships/fees", Idempotent;
    REPLACE_FEES: PUT "/v1/fee_schedules/{id}/relationships/fees", Idempotent;
    CLEAR_FEES: DELETE "/v1/fee_schedules/{id}/relationships/fees", Idempotent;
}

/// The operations on fee schedules, from [`Client::fee_schedules`](super::Client::fee_schedules).
///
/// A batch takes 1 to 500 items and is all or nothing. Writes answer with ids only.
#[derive(Clone, Debug)]
pub struct FeeSchedules {
    pub(super) executor: Executor,
}

impl FeeSchedules {
    /// Lists all schedules: `GET /v1/fee_schedules`.
    pub fn list(&self) -> List<FeeSchedule, Fee> {
        List::of_all(self.executor.request(LIST, []))
    }

    /// Lists all schedules, with their fees in each page's `included`.
    pub fn list_with_fees(&self) -> List<FeeSchedule, Fee> {
        self.list().including_related()
    }

    /// Gets a schedule: `GET /v1/fee_schedules/{id}`.
    pub fn get(&self, id: &FeeScheduleId) -> Call<FeeSchedule> {
        self.executor.request(GET, [id.as_str()]).returns_resource()
    }

    /// Gets a schedule and its fees in one request.
    pub fn get_with_fees(&self, id: &FeeScheduleId) -> Call<(FeeSchedule, Vec<Fee>)> {
        self.executor.request(GET, [id.as_str()]).returns_resource_including()
    }

    /// Lists a schedule's fees: `GET /v1/fee_schedules/{id}/fees`.
    pub fn fees(&self, id: &FeeScheduleId) -> List<Fee, FeeSchedule> {
        List::new(self.executor.request(FEES, [id.as_str()]))
    }

    /// Gets the ids of those fees: `GET /v1/fee_schedules/{id}/relationships/fees`.
    pub fn fee_ids(&self, id: &FeeScheduleId) -> Call<Vec<FeeId>> {
        self.executor.request(FEE_IDS, [id.as_str()]).returns_identifiers()
    }

    /// Creates a schedule: `POST /v1/fee_schedules`. Never repeated once it may have landed.
    pub fn create(&self, schedule: &NewFeeSchedule) -> Call<FeeScheduleId> {
        self.executor
            .request(CREATE, [])
            .with_resources(std::slice::from_ref(schedule))
            .returns_written_id()
    }

    /// Creates a batch: `POST /v1/fee_schedules`. Never repeated once it may have landed.
    pub fn create_many(&self, schedules: &[NewFeeSchedule]) -> Call<Vec<FeeScheduleId>> {
        self.executor
            .request(CREATE, [])
            .with_resources(schedules)
            .returns_written_ids(schedules.len())
    }

    /// Replaces a schedule's attributes and its list of fees: `PUT /v1/fee_schedules/{id}`.
    pub fn replace(&self, replacement: &FeeScheduleReplacement) -> Call<FeeScheduleId> {
        self.executor
            .request(REPLACE, [replacement.id.as_str()])
            .with_resource(replacement)
            .returns_written_id()
    }

    /// Replaces a batch of schedules: `PUT /v1/fee_schedules`.
    pub fn replace_many(
        &self,
        replacements: &[FeeScheduleReplacement],
    ) -> Call<Vec<FeeScheduleId>> {
        self.executor
            .request(REPLACE_MANY, [])
            .with_resources(replacements)
            .returns_written_ids(replacements.len())
    }

    /// Deletes a schedule: `DELETE /v1/fee_schedules/{id}`.
    ///
    /// First move or archive its billable portfolios, as Addepar may refuse a schedule in use.
    ///
    /// If an attempt may have landed and its repeat finds the schedule gone, that is a success.
    pub fn delete(&self, id: &FeeScheduleId) -> Call<()> {
        self.executor.request(DELETE, [id.as_str()]).returns_nothing()
    }

    /// Deletes a batch of schedules: `DELETE /v1/fee_schedules`.
    pub fn delete_many(&self, ids: &[FeeScheduleId]) -> Call<()> {
        self.executor
            .request(DELETE_MANY, [])
            .with_identifiers::<FeeSchedule>(ids)
            .returns_nothing()
    }

    /// Adds fees to a schedule: `POST /v1/fee_schedules/{id}/relationships/fees`.
    ///
    /// Gives all the fees that it now holds, or `None` if Addepar answers without a body.
    pub fn add_fees(&self, id: &FeeScheduleId, fees: &[FeeId]) -> Call<Option<Vec<FeeId>>> {
        self.link(ADD_FEES, id, fees)
    }

    /// Makes these a schedule's only fees: `PUT /v1/fee_schedules/{id}/relationships/fees`.
    ///
    /// Gives all the fees that it now holds, or `None` if Addepar answers without a body.
    pub fn replace_fees(&self, id: &FeeScheduleId, fees: &[FeeId]) -> Call<Option<Vec<FeeId>>> {
        self.link(REPLACE_FEES, id, fees)
    }

    /// Takes **every** fee off a schedule: `DELETE /v1/fee_schedules/{id}/relationships/fees`.
    ///
    /// To take off one, pass the rest to [`replace_fees`](Self::replace_fees).
    pub fn clear_fees(&self, id: &FeeScheduleId) -> Call<()> {
        self.executor.request(CLEAR_FEES, [id.as_str()]).returns_nothing()
    }

    fn link(
        &self,
        operation: Operation<1>,
        id: &FeeScheduleId,
        fees: &[FeeId],
    ) -> Call<Option<Vec<FeeId>>> {
        let request =
            self.executor.request(operation, [id.as_str()]).json(&Linkage::to::<Fee>(fees));
        request.decode_with(|response| match response.body().trim_ascii() {
            [] => Ok(None),
            body => written_ids(body).map(Some),
        })
    }
}

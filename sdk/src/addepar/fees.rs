//! The operations on fees.

use super::json_api::JsonApiRequest;
use super::{Fee, FeeId, FeeReplacement, FeeSchedule, FeeScheduleId, List, NewFee};
use crate::Call;
use crate::shared::executor::Executor;
use crate::shared::operation::operations;

operations! {
    LIST: GET "/v1/fees", ReadOnly;
    GET: GET "/v1/fees/{id}", ReadOnly;
    SCHEDULES: GET "/v1/fees/{id}/fee_schedules", ReadOnly;
    SCHEDULE_IDS: GET "/v1/fees/{id}/relationships/fee_schedules", ReadOnly;
    CREATE: POST "/v1/fees", NotIdempotent;
    REPLACE: PUT "/v1/fees/{id}", Idempotent;
    REPLACE_MANY: PUT "/v1/fees", Idempotent;
    DELETE: DELETE "/v1/fees/{id}", Removal { gone_status: 404 };
    /// A 404 on a retry stays an error: one id may never have existed, and then none is deleted.
    DELETE_MANY: DELETE "/v1/fees", Idempotent;
}

/// The operations on fees, from [`Client::fees`](super::Client::fees).
///
/// A batch takes 1 to 500 items and is all or nothing. Writes answer with ids only.
#[derive(Clone, Debug)]
pub struct Fees {
    pub(super) executor: Executor,
}

impl Fees {
    /// Lists all fees: `GET /v1/fees`.
    pub fn list(&self) -> List<Fee, FeeSchedule> {
        List::of_all(self.executor.request(LIST, []))
    }

    /// Lists all fees, with their schedules in each page's `included`.
    pub fn list_with_schedules(&self) -> List<Fee, FeeSchedule> {
        self.list().including_related()
    }

    /// Gets a fee: `GET /v1/fees/{id}`.
    pub fn get(&self, id: &FeeId) -> Call<Fee> {
        self.executor.request(GET, [id.as_str()]).returns_resource()
    }

    /// Gets a fee and its schedules in one request.
    pub fn get_with_schedules(&self, id: &FeeId) -> Call<(Fee, Vec<FeeSchedule>)> {
        self.executor.request(GET, [id.as_str()]).returns_resource_including()
    }

    /// Lists the schedules that hold a fee: `GET /v1/fees/{id}/fee_schedules`.
    pub fn schedules(&self, id: &FeeId) -> List<FeeSchedule, Fee> {
        List::new(self.executor.request(SCHEDULES, [id.as_str()]))
    }

    /// Gets the ids of those schedules: `GET /v1/fees/{id}/relationships/fee_schedules`.
    pub fn schedule_ids(&self, id: &FeeId) -> Call<Vec<FeeScheduleId>> {
        self.executor.request(SCHEDULE_IDS, [id.as_str()]).returns_identifiers()
    }

    /// Creates a fee: `POST /v1/fees`. Never repeated once it may have landed.
    pub fn create(&self, fee: &NewFee) -> Call<FeeId> {
        self.executor
            .request(CREATE, [])
            .with_resources(std::slice::from_ref(fee))
            .returns_written_id()
    }

    /// Creates a batch of fees: `POST /v1/fees`. Never repeated once it may have landed.
    pub fn create_many(&self, fees: &[NewFee]) -> Call<Vec<FeeId>> {
        self.executor.request(CREATE, []).with_resources(fees).returns_written_ids(fees.len())
    }

    /// Replaces all of a fee's attributes: `PUT /v1/fees/{id}`.
    pub fn replace(&self, replacement: &FeeReplacement) -> Call<FeeId> {
        self.executor
            .request(REPLACE, [replacement.id.as_str()])
            .with_resource(replacement)
            .returns_written_id()
    }

    /// Replaces a batch of fees: `PUT /v1/fees`.
    pub fn replace_many(&self, replacements: &[FeeReplacement]) -> Call<Vec<FeeId>> {
        self.executor
            .request(REPLACE_MANY, [])
            .with_resources(replacements)
            .returns_written_ids(replacements.len())
    }

    /// Deletes a fee that is not in use: `DELETE /v1/fees/{id}`.
    ///
    /// If an attempt may have landed and its repeat finds the fee gone, that is a success.
    pub fn delete(&self, id: &FeeId) -> Call<()> {
        self.executor.request(DELETE, [id.as_str()]).returns_nothing()
    }

    /// Deletes a batch of fees: `DELETE /v1/fees`.
    pub fn delete_many(&self, ids: &[FeeId]) -> Call<()> {
        self.executor.request(DELETE_MANY, []).with_identifiers::<Fee>(ids).returns_nothing()
    }
}

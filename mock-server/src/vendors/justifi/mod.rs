//! JustiFi's sub accounts and their fee configurations, payments and refunds.

mod auth;
mod dashboard;
mod errors;
mod fee_configurations;
mod fixtures;
mod info;
mod migrations;
mod payment_methods;
mod payments;
mod refunds;
mod routes;
mod store;
mod sub_accounts;
mod warnings;
mod wire;

use chrono::{DateTime, Utc};
use http::StatusCode;

use self::errors::ApiError;
use self::fixtures::Fixtures;
pub(crate) use self::store::JustiFi;
use crate::framework::dashboard::Collection;
use crate::framework::{Access, Call, Keyring, Response, Route, StoredRows, Vendor, VendorInfo};
use crate::json::Problem;

impl Vendor for JustiFi {
    const INFO: &'static VendorInfo = &info::INFO;
    const COLLECTIONS: &'static [Collection<Self>] = dashboard::COLLECTIONS;

    type Error = ApiError;
    type Fixtures = Fixtures;

    fn routes() -> Vec<Route<Self, ApiError>> {
        routes::all()
    }

    fn keyring(&mut self) -> &mut Keyring {
        &mut self.keyring
    }

    fn seed(&mut self, sample_data: bool, now: DateTime<Utc>) -> Result<(), Problem> {
        fixtures::seed(self, sample_data, now)
    }

    fn add_fixtures(&mut self, fixtures: Fixtures, now: DateTime<Utc>) -> Result<(), Problem> {
        fixtures.add_to(self, now)
    }

    fn migrate(rows: &mut StoredRows, version: u64, _now: DateTime<Utc>) -> Result<(), Problem> {
        migrations::migrate(rows, version)
    }

    fn rebuild_indexes(&mut self) -> Result<(), Problem> {
        store::rebuild_indexes(self)
    }

    fn authorize(&self, call: &Call<'_>, needs: Access) -> Result<(), ApiError> {
        auth::authorize(self, call, needs)
    }

    fn error(status: StatusCode, message: String) -> ApiError {
        ApiError::for_status(status, message)
    }

    fn render(error: ApiError, _call: &Call<'_>) -> Response {
        error.render()
    }

    fn finish(response: Response, call: &Call<'_>) -> Response {
        wire::ids::with_request_id(response, call)
    }
}

//! Addepar's fees, fee schedules and billable portfolios.

mod auth;
mod billable_portfolios;
mod connection_checks;
mod dashboard;
mod errors;
mod fee_schedules;
mod fees;
mod fixtures;
mod info;
mod migrations;
mod owners;
mod rate_limits;
mod routes;
mod store;
mod warnings;
mod wire;

use chrono::{DateTime, Utc};
use http::StatusCode;

use self::errors::ApiError;
pub(crate) use self::store::Addepar;
use crate::framework::dashboard::Collection;
use crate::framework::{
    Access, Call, Headers, Keyring, Limiter, Response, Route, StoredRows, Vendor, VendorInfo,
};
use crate::json::Problem;

impl Vendor for Addepar {
    const INFO: &'static VendorInfo = &info::INFO;
    const COLLECTIONS: &'static [Collection<Self>] = dashboard::COLLECTIONS;

    type Error = ApiError;
    type Fixtures = fixtures::Fixtures;

    fn routes() -> Vec<Route<Self, ApiError>> {
        routes::all()
    }

    fn keyring(&mut self) -> &mut Keyring {
        &mut self.keyring
    }

    fn seed(&mut self, sample_data: bool, now: DateTime<Utc>) -> Result<(), Problem> {
        fixtures::seed(self, sample_data, now)
    }

    fn add_fixtures(
        &mut self,
        fixtures: Self::Fixtures,
        now: DateTime<Utc>,
    ) -> Result<(), Problem> {
        fixtures.add_to(self, now)
    }

    fn migrate(rows: &mut StoredRows, version: u64, _: DateTime<Utc>) -> Result<(), Problem> {
        migrations::migrate(rows, version)
    }

    fn rebuild_indexes(&mut self) -> Result<(), Problem> {
        store::rebuild_indexes(self)
    }

    fn screen(call: &Call<'_>) -> Result<(), ApiError> {
        wire::media_type::screen(call)
    }

    fn authorize(&self, call: &Call<'_>, needs: Access) -> Result<(), ApiError> {
        auth::authorize(self, call, needs)
    }

    fn throttle(limiter: &mut Limiter, call: &Call<'_>) -> Result<Headers, Response> {
        rate_limits::throttle(limiter, call)
    }

    fn error(status: StatusCode, message: String) -> ApiError {
        ApiError::new(status, message)
    }

    fn render(error: ApiError, call: &Call<'_>) -> Response {
        error.render(call)
    }

    fn finish(response: Response, call: &Call<'_>) -> Response {
        wire::doubles::with_exponents(response, call)
    }
}

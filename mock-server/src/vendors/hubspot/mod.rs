//! HubSpot's CRM objects: fees, and the quotes and invoices whose totals they change.

mod associations;
mod auth;
mod bills;
mod contacts;
mod dashboard;
mod errors;
mod fixtures;
mod info;
mod invoices;
mod migrations;
mod objects;
mod properties;
mod quotes;
mod rate_limits;
mod routes;
mod store;
mod tokens;
mod warnings;
mod wire;

use chrono::{DateTime, Utc};
use http::StatusCode;

use self::errors::ApiError;
use self::fixtures::Fixtures;
pub(crate) use self::store::HubSpot;
use crate::framework::dashboard::Collection;
use crate::framework::{
    Access, Call, Headers, Keyring, Limiter, Response, Route, StoredRows, Vendor, VendorInfo,
};
use crate::json::Problem;

impl Vendor for HubSpot {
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

    fn migrate(rows: &mut StoredRows, version: u64, now: DateTime<Utc>) -> Result<(), Problem> {
        migrations::migrate(rows, version, now)
    }

    fn rebuild_indexes(&mut self) -> Result<(), Problem> {
        store::rebuild_indexes(self)
    }

    fn screen(call: &Call<'_>) -> Result<(), ApiError> {
        wire::gateway::screen(call)
    }

    fn authorize(&self, call: &Call<'_>, needs: Access) -> Result<(), ApiError> {
        auth::authorize(self, call, needs)
    }

    fn throttle(limiter: &mut Limiter, call: &Call<'_>) -> Result<Headers, Response> {
        rate_limits::throttle(limiter, call)
    }

    fn error(status: StatusCode, message: String) -> ApiError {
        wire::gateway::error(status, message)
    }

    fn render(error: ApiError, call: &Call<'_>) -> Response {
        wire::gateway::unserved_operation(call).unwrap_or(error).render(call)
    }

    fn finish(response: Response, call: &Call<'_>) -> Response {
        response.with_header("x-hubspot-correlation-id", call.uuid())
    }
}

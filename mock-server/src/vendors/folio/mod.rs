//! Folio's billing plans, which can only be read.

mod auth;
mod billing_plans;
mod dashboard;
mod errors;
mod firms;
mod fixtures;
mod info;
mod routes;
mod store;
mod warnings;
mod wire;

use chrono::{DateTime, Utc};
use http::StatusCode;

use self::errors::ApiError;
pub(crate) use self::store::Folio;
use crate::framework::dashboard::Collection;
use crate::framework::{Access, Call, Keyring, Response, Route, Vendor, VendorInfo};
use crate::json::Problem;

impl Vendor for Folio {
    const INFO: &'static VendorInfo = &info::INFO;
    const COLLECTIONS: &'static [Collection<Self>] = dashboard::COLLECTIONS;

    type Error = ApiError;
    type Fixtures = fixtures::Fixtures;

    fn routes() -> Vec<Route<Self, ApiError>> {
        routes::all()
    }

    fn seed(&mut self, _sample_data: bool, _: DateTime<Utc>) -> Result<(), Problem> {
        fixtures::seed(self)
    }

    fn add_fixtures(&mut self, fixtures: Self::Fixtures, _: DateTime<Utc>) -> Result<(), Problem> {
        fixtures.add_to(self)
    }

    fn keyring(&mut self) -> &mut Keyring {
        &mut self.keyring
    }

    fn rebuild_indexes(&mut self) -> Result<(), Problem> {
        store::rebuild_indexes(self)
    }

    fn authorize(&self, call: &Call<'_>, needs: Access) -> Result<(), ApiError> {
        auth::authorize(&self.keyring, call, needs)
    }

    fn error(status: StatusCode, message: String) -> ApiError {
        ApiError::Status(status, message)
    }

    fn render(error: ApiError, _: &Call<'_>) -> Response {
        error.render()
    }

    fn finish(response: Response, _: &Call<'_>) -> Response {
        wire::headers::with_server_headers(response)
    }
}

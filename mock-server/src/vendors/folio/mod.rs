//! Folio's billing plans, which can only be read.

mod auth;
mod authorization;
mod dashboard;
mod error;
mod fixtures;
mod plan;
mod reads;
mod store;

use chrono::{DateTime, Utc};
use http::{Method, StatusCode};

use self::error::ApiError;
pub(crate) use self::store::Folio;
use crate::framework::dashboard::Collection;
use crate::framework::{Access, Call, Keyring, Quirk, Response, Route, Vendor, VendorInfo};
use crate::json::Problem;

const MEDIA_TYPE: &str = "application/json";

const BILLING_PLAN_TYPE: Quirk = Quirk {
    name: "folio.billing_plan_type",
    effect: "A plan's type comes under the key billingPlanType in place of billingType",
};

impl Vendor for Folio {
    const INFO: &'static VendorInfo = &VendorInfo {
        name: "folio",
        title: "Folio",
        base_path: "/restapi",
        path_prefixes: &["/restapi/"],
        own_header: None,
        credentials: "Signed with key sandbox-key, secret sandbox-secret (curl needs --no-auth on the sandbox)",
        curl_headers: &[],
        sample_path: "/restapi/firms/TESTFIRMID/billingplans",
        retry_header: "retry-after",
        openapi: include_str!("openapi.json"),
        quirks: &[BILLING_PLAN_TYPE],
        warnings: &[],
    };
    const COLLECTIONS: &'static [Collection<Self>] = dashboard::COLLECTIONS;

    type Error = ApiError;
    type Fixtures = fixtures::Fixtures;

    fn routes() -> Vec<Route<Self, ApiError>> {
        let plans = "/restapi/firms/{firm_id}/billingplans";
        vec![
            Route::read("list_billing_plans", Method::GET, plans, reads::list),
            Route::read("get_billing_plan", Method::GET, format!("{plans}/{{id}}"), reads::get),
        ]
    }

    /// Firms and plans are all parent records, as no API creates them.
    fn seed(&mut self, _sample_data: bool, now: DateTime<Utc>) -> Result<(), Problem> {
        self.add_fixtures(crate::json::decode(include_str!("parents.json"))?, now)
    }

    fn add_fixtures(&mut self, fixtures: Self::Fixtures, _: DateTime<Utc>) -> Result<(), Problem> {
        fixtures.add_to(self)
    }

    fn keyring(&mut self) -> &mut Keyring {
        &mut self.keyring
    }

    fn rebuild_indexes(&mut self) -> Result<(), Problem> {
        self.check_and_index()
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
        response
            .with_header("x-powered-by", "Servlet/2.5")
            .with_header("server", "Sun GlassFish Enterprise Server v2.1.1")
    }
}

/// The absolute URL of a call as its client addressed it, with the query as sent.
fn request_url(call: &Call<'_>) -> String {
    match call.request.uri.query() {
        Some(query) => format!("{}?{query}", call.absolute_url()),
        None => call.absolute_url(),
    }
}

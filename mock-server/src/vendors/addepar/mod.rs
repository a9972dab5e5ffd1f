//! Addepar's Fees and Fee Schedules APIs.

mod auth;
mod dashboard;
mod envelope;
mod error;
mod fees;
mod fields;
mod fixtures;
mod paging;
mod schedules;
mod store;
mod views;

use chrono::{DateTime, TimeDelta, Utc};
use http::{Method, StatusCode};

use self::error::ApiError;
pub(crate) use self::store::Addepar;
use crate::framework::dashboard::Collection;
use crate::framework::{
    Access, Call, Headers, Keyring, Limiter, Quirk, Response, Route, Vendor, VendorInfo, Window,
};
use crate::json::Problem;

type Id = u64;
type Answer = Result<Response, ApiError>;

const MEDIA_TYPE: &str = "application/vnd.api+json";
const FEES: &str = "fees";
const SCHEDULES: &str = "fee_schedules";

const INTERNAL_LINKS: Quirk = Quirk {
    name: "addepar.internal_links",
    effect: "Links on fee reads start with /public/billing, which cannot be requested",
};

const RATE_LIMITS: [Window; 2] = [
    Window { name: "15 minutes", limit: 50, length: TimeDelta::minutes(15) },
    Window { name: "24 hours", limit: 1000, length: TimeDelta::hours(24) },
];

impl Vendor for Addepar {
    const INFO: &'static VendorInfo = &VendorInfo {
        name: "addepar",
        title: "Addepar",
        base_path: "/api",
        path_prefixes: &[
            "/api/",
            "/public/",
            "/v1/",
            "/v1/billable_portfolios",
            "/v1/entities",
            "/v1/groups",
            "/v1/portfolio",
            "/v1/positions",
            "/v1/transactions",
            "/v1/users",
            "/v1/attributes",
            "/v1/jobs",
            "/v1/files",
            "/v1/fee",
        ],
        own_header: Some("addepar-firm"),
        credentials: "Addepar-Firm: 1, with Basic sandbox-key:sandbox-secret or Bearer sandbox-token",
        curl_headers: &["Addepar-Firm: 1", "Authorization: Bearer sandbox-token"],
        sample_path: "/api/v1/fees",
        retry_header: "x-ratelimit-retry-after",
        openapi: include_str!("openapi.json"),
        quirks: &[INTERNAL_LINKS],
        warnings: &[],
    };
    const COLLECTIONS: &'static [Collection<Self>] = dashboard::COLLECTIONS;

    type Error = ApiError;
    type Fixtures = fixtures::Fixtures;

    #[rustfmt::skip]
    fn routes() -> Vec<Route<Self, ApiError>> {
        use schedules::links;
        let fee = |rest: &str| format!("(/api|)/v1/fees{rest}");
        let schedule = |rest: &str| format!("(/api|)/v1/fee_schedules{rest}");
        vec![
            Route::read("list_fees", Method::GET, fee(""), fees::list),
            Route::write("create_fees", Method::POST, fee(""), fees::create),
            Route::write("replace_fees", Method::PUT, fee(""), fees::replace_many),
            Route::write("delete_fees", Method::DELETE, fee(""), fees::delete_many),
            Route::read("get_fee", Method::GET, fee("/{id}"), fees::get),
            Route::write("replace_fee", Method::PUT, fee("/{id}"), fees::replace),
            Route::write("delete_fee", Method::DELETE, fee("/{id}"), fees::delete),
            Route::read("get_fee_schedules_of_fee", Method::GET, fee("/{id}/fee_schedules"), fees::schedules),
            Route::read("get_fee_schedule_ids_of_fee", Method::GET, fee("/{id}/relationships/fee_schedules"), fees::schedule_ids),

            Route::read("list_fee_schedules", Method::GET, schedule(""), schedules::list),
            Route::write("create_fee_schedules", Method::POST, schedule(""), schedules::create),
            Route::write("replace_fee_schedules", Method::PUT, schedule(""), schedules::replace_many),
            Route::write("delete_fee_schedules", Method::DELETE, schedule(""), schedules::delete_many),
            Route::read("get_fee_schedule", Method::GET, schedule("/{id}"), schedules::get),
            Route::write("replace_fee_schedule", Method::PUT, schedule("/{id}"), schedules::replace),
            Route::write("delete_fee_schedule", Method::DELETE, schedule("/{id}"), schedules::delete),
            Route::read("get_fees_of_fee_schedule", Method::GET, schedule("/{id}/fees"), links::fees),
            Route::read("get_fee_ids_of_fee_schedule", Method::GET, schedule("/{id}/relationships/fees"), links::fee_ids),
            Route::write("add_fees_to_fee_schedule", Method::POST, schedule("/{id}/relationships/fees"), links::add),
            Route::write("replace_fees_of_fee_schedule", Method::PUT, schedule("/{id}/relationships/fees"), links::replace),
            Route::write("clear_fees_of_fee_schedule", Method::DELETE, schedule("/{id}/relationships/fees"), links::clear),

            Route::token("refresh_token", "(/api|)/public/oauth2/token", auth::refresh_token),
        ]
    }

    fn seed(&mut self, sample_data: bool, now: DateTime<Utc>) -> Result<(), Problem> {
        match sample_data {
            true => self.add_fixtures(crate::json::decode(include_str!("sample.json"))?, now),
            false => Ok(()),
        }
    }

    fn add_fixtures(
        &mut self,
        fixtures: Self::Fixtures,
        now: DateTime<Utc>,
    ) -> Result<(), Problem> {
        fixtures.add_to(self, now)
    }

    fn keyring(&mut self) -> &mut Keyring {
        &mut self.keyring
    }

    fn rebuild_indexes(&mut self) -> Result<(), Problem> {
        self.check_and_index()
    }

    fn authorize(&self, call: &Call<'_>, needs: Access) -> Result<(), ApiError> {
        auth::authorize(self, call, needs)
    }

    fn throttle(limiter: &mut Limiter, call: &Call<'_>) -> Result<Headers, Response> {
        limiter.admit(&RATE_LIMITS, call.now).map(|()| Headers::new()).map_err(|exceeded| {
            let Window { limit, name, .. } = exceeded.window;
            let detail = format!("Rate limit exceeded: {limit} requests per {name}");
            let response = ApiError::new(StatusCode::TOO_MANY_REQUESTS, detail).render(call);
            response.with_header(Self::INFO.retry_header, exceeded.retry_after.to_string())
        })
    }

    fn error(status: StatusCode, message: String) -> ApiError {
        ApiError::new(status, message)
    }

    fn render(error: ApiError, call: &Call<'_>) -> Response {
        error.render(call)
    }
}

/// An id as Addepar writes it. Any other text names no record.
fn parse_id(text: &str) -> Option<Id> {
    text.parse().ok().filter(|_| !text.starts_with(['0', '+']))
}

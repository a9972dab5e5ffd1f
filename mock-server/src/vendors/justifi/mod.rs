//! JustiFi's sub account fee configurations.

mod auth;
mod configurations;
mod dashboard;
mod error;
mod fee_type;
mod fixtures;
mod idempotency;
mod model;
mod paging;
mod rules;
mod seed;
mod store;
mod time;

use chrono::{DateTime, Utc};
use http::{Method, StatusCode};

use self::error::ApiError;
pub(crate) use self::store::JustiFi;
use crate::framework::dashboard::Collection;
use crate::framework::{Access, Call, Keyring, Quirk, Response, Route, Vendor, VendorInfo};
use crate::json::{Problem, Value};

type Answer = Result<Response, ApiError>;

const MEDIA_TYPE: &str = "application/json";

const STRICT_EFFECTIVE_END: Quirk = Quirk {
    name: "justifi.strict_effective_end",
    effect: "An effective_end of the current time is refused; it must lie ahead",
};

const REQUIRE_IDEMPOTENCY_KEY: Quirk = Quirk {
    name: "justifi.require_idempotency_key",
    effect: "A create without an Idempotency-Key header is refused",
};

impl Vendor for JustiFi {
    const INFO: &'static VendorInfo = &VendorInfo {
        name: "justifi",
        title: "JustiFi",
        base_path: "",
        path_prefixes: &["/v1/", "/oauth/token"],
        own_header: None,
        credentials: "Bearer sandbox-token, or client sandbox-client with secret sandbox-secret",
        curl_headers: &["Authorization: Bearer sandbox-token"],
        sample_path: "/v1/sub_accounts/acc_demo/fee_configurations",
        retry_header: "retry-after",
        openapi: include_str!("openapi.json"),
        quirks: &[STRICT_EFFECTIVE_END, REQUIRE_IDEMPOTENCY_KEY],
        warnings: &[],
    };
    const COLLECTIONS: &'static [Collection<Self>] = dashboard::COLLECTIONS;

    type Error = ApiError;
    type Fixtures = fixtures::Fixtures;

    #[rustfmt::skip]
    fn routes() -> Vec<Route<Self, ApiError>> {
        let path = |rest: &str| format!("/v1/sub_accounts/{{id}}/fee_configurations{rest}");
        vec![
            Route::read("list_fee_configurations", Method::GET, path(""), configurations::list_active),
            Route::read("list_scheduled_fee_configurations", Method::GET, path("/scheduled"), configurations::list_scheduled),
            Route::read("get_fee_configuration", Method::GET, path("/{fee_type}"), configurations::get),
            Route::write("create_fee_configuration", Method::POST, path("/{fee_type}"), configurations::create),
            Route::read("list_fee_configuration_history", Method::GET, path("/{fee_type}/history"), configurations::list_history),

            Route::token("create_token", "/oauth/token", auth::create_token),
        ]
    }

    fn seed(&mut self, sample_data: bool, now: DateTime<Utc>) -> Result<(), Problem> {
        seed::add_sub_accounts(self);
        if sample_data {
            seed::add_rate_history(self, now.into());
        }
        Ok(())
    }

    fn add_fixtures(
        &mut self,
        fixtures: Self::Fixtures,
        now: DateTime<Utc>,
    ) -> Result<(), Problem> {
        fixtures.add_to(self, now.into())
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

    fn error(status: StatusCode, message: String) -> ApiError {
        ApiError::for_status(status, message)
    }

    fn render(error: ApiError, _call: &Call<'_>) -> Response {
        error.render()
    }
}

/// The JSON object that a request carries. An empty body is one with no parameters.
fn read_body<'a>(call: &'a Call<'_>) -> Result<Value<'a>, ApiError> {
    if call.body().is_empty() {
        return Ok(call.empty_json_object());
    }
    if !call.has_content_type(MEDIA_TYPE) {
        return Err(ApiError::malformed("Content-Type must be application/json"));
    }
    match call.json() {
        Ok(body) if body.is_object() => Ok(body),
        Ok(_) => Err(ApiError::malformed("The body must be a JSON object")),
        Err(error) => Err(ApiError::malformed(format!("The body is not valid JSON: {error}"))),
    }
}

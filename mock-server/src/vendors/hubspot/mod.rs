//! HubSpot's CRM fees, and their associations with quotes and invoices.

mod associations;
mod auth;
mod batch;
mod body;
mod dashboard;
mod error;
mod fee;
mod fixtures;
mod objects;
mod properties;
mod rate_limits;
mod rules;
mod search;
mod store;
mod time;
mod unserved;
mod views;

use chrono::{DateTime, Utc};
use http::{Method, StatusCode};
use serde::Serialize;

use self::error::ApiError;
pub(crate) use self::store::HubSpot;
use crate::framework::dashboard::Collection;
use crate::framework::{
    Access, Call, Headers, Keyring, Limiter, Quirk, Response, Route, Vendor, VendorInfo,
};
use crate::json::{Problem, decode};

type Id = u64;
type Answer = Result<Response, ApiError>;

const PORTAL_ID: u32 = 1234;
const APP_ID: &str = "555";
const SEARCH_OPERATION: &str = "search_fees";
/// HubSpot's ids do not fit 32 bits, so the sandbox's do not either.
const IDS_START_AFTER: Id = 10_000_000_000;

const HTML_404: Quirk = Quirk {
    name: "hubspot.html_404",
    effect: "A fee that does not exist is answered with an HTML page",
};
const SHUFFLE_BATCHES: Quirk = Quirk {
    name: "hubspot.shuffle_batches",
    effect: "A batch's results are not in the order of its inputs",
};
const SEARCH_LAG: Quirk = Quirk {
    name: "hubspot.search_lag",
    effect: "Search does not find a new fee for 5 seconds of the sandbox's clock",
};

impl Vendor for HubSpot {
    const INFO: &'static VendorInfo = &VendorInfo {
        name: "hubspot",
        title: "HubSpot",
        base_path: "",
        path_prefixes: &[
            "/crm/",
            "/oauth/v",
            "/oauth/20",
            "/account-info/",
            "/cms/",
            "/marketing/",
            "/settings/",
            "/webhooks/",
        ],
        own_header: None,
        credentials: "Bearer sandbox-token",
        curl_headers: &["Authorization: Bearer sandbox-token"],
        sample_path: "/crm/v3/objects/fees?properties=hs_label,hs_type,hs_value",
        retry_header: "retry-after",
        openapi: include_str!("openapi.json"),
        quirks: &[HTML_404, SHUFFLE_BATCHES, SEARCH_LAG],
        warnings: &[],
    };
    const COLLECTIONS: &'static [Collection<Self>] = dashboard::COLLECTIONS;

    type Error = ApiError;
    type Fixtures = fixtures::Fixtures;

    #[rustfmt::skip]
    fn routes() -> Vec<Route<Self, ApiError>> {
        let fees = |rest: &str| format!("/crm/(v3/objects|objects/2026-03|objects/2026-09)/(fees|fee|0-85){rest}(|/)");
        let links = |rest: &str| format!("/crm/(v4/objects|objects/2026-03|objects/2026-09)/{{from_type}}/{{id}}/associations/{rest}(|/)");
        let v3_links = |rest: &str| format!("/crm/v3/objects/{{from_type}}/{{id}}/associations/{rest}(|/)");
        let labels = "/crm/(v4/associations|associations/2026-03|associations/2026-09)/{from_type}/{to_type}/labels(|/)";
        vec![
            Route::read("list_fees", Method::GET, fees(""), objects::list),
            Route::write("create_fee", Method::POST, fees(""), objects::create),
            Route::read("get_fee", Method::GET, fees("/{id}"), objects::get),
            Route::write("update_fee", Method::PATCH, fees("/{id}"), objects::update),
            Route::write("archive_fee", Method::DELETE, fees("/{id}"), objects::archive),
            Route::write("batch_create_fees", Method::POST, fees("/batch/create"), batch::create),
            Route::read("batch_read_fees", Method::POST, fees("/batch/read"), batch::read),
            Route::write("batch_update_fees", Method::POST, fees("/batch/update"), batch::update),
            Route::write("batch_upsert_fees", Method::POST, fees("/batch/upsert"), batch::upsert),
            Route::write("batch_archive_fees", Method::POST, fees("/batch/archive"), batch::archive),
            Route::read(SEARCH_OPERATION, Method::POST, fees("/search"), search::search),

            Route::write("associate_default", Method::PUT, links("default/{to_type}/{to_id}"), associations::put_default),
            Route::write("associate_with_labels", Method::PUT, links("{to_type}/{to_id}"), associations::put_labelled),
            Route::write("remove_association", Method::DELETE, links("{to_type}/{to_id}"), associations::remove),
            Route::read("list_associations", Method::GET, links("{to_type}"), associations::list),
            Route::write("remove_association_type", Method::DELETE, v3_links("{to_type}/{to_id}/{type_id}"), associations::remove_type),
            Route::read("list_association_ids", Method::GET, v3_links("{to_type}"), associations::list_ids),
            Route::read("list_association_labels", Method::GET, labels, associations::labels),

            Route::token("refresh_token", "/oauth/(v3|v1|2026-03)/token(|/)", auth::refresh_token),
        ]
    }

    fn seed(&mut self, sample_data: bool, now: DateTime<Utc>) -> Result<(), Problem> {
        self.reserve_fee_id(IDS_START_AFTER)?;
        self.add_fixtures(decode(include_str!("parents.json"))?, now)?;
        if sample_data {
            self.add_fixtures(decode(include_str!("sample.json"))?, now)?;
        }
        Ok(())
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
        rate_limits::throttle(limiter, call)
    }

    fn error(status: StatusCode, message: String) -> ApiError {
        match status {
            StatusCode::UNAUTHORIZED => auth::no_credentials(),
            StatusCode::TOO_MANY_REQUESTS => rate_limits::exceeded(&rate_limits::TEN_SECONDLY),
            _ => ApiError::new(status, message),
        }
    }

    fn render(error: ApiError, call: &Call<'_>) -> Response {
        unserved::refusal(call).unwrap_or(error).render(call)
    }

    fn finish(response: Response, call: &Call<'_>) -> Response {
        response.with_header("x-hubspot-correlation-id", call.uuid())
    }
}

fn respond(status: StatusCode, body: &impl Serialize) -> Response {
    Response::json(status, "application/json;charset=utf-8", body)
}

fn parse_id(text: &str) -> Option<Id> {
    text.parse().ok().filter(|_| !text.starts_with('+'))
}

/// The record id in a segment of the path.
fn path_id(call: &Call<'_>, name: &'static str) -> Result<Id, ApiError> {
    let text = call.param(name);
    parse_id(text).ok_or_else(|| {
        ApiError::not_found("Object not found.  objectId are usually numeric.")
            .with_context("id", [text])
    })
}

/// A query parameter, unless it is absent or empty.
fn query_value(call: &Call<'_>, name: &'static str) -> Option<String> {
    call.query(name).filter(|value| !value.is_empty()).map(String::from)
}

/// The `limit` of a list.
fn page_size(call: &Call<'_>, default: usize, max: usize) -> Result<usize, ApiError> {
    let Some(text) = query_value(call, "limit") else { return Ok(default) };
    let message = match text.parse() {
        Ok(limit) if (1..=max).contains(&limit) => return Ok(limit),
        Ok(1..) => format!("You can only request at most {max} objects in one request."),
        _ => format!("The limit must be a whole number from 1 to {max}."),
    };
    Err(ApiError::validation(message).with_context("limit", [text]))
}

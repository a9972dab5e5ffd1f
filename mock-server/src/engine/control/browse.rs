//! The routes that describe the server and show a sandbox's records to people.

use super::{Control, ok};
use crate::json::{Json, Problem, object};
use crate::kit::Response;
use crate::kit::listing::PageQuery;
use crate::vendors::VENDORS;
use crate::{Error, credentials};

const DEFAULT_LIMIT: usize = 25;
const MAX_LIMIT: usize = 100;

pub(super) fn info(control: &Control<'_>) -> Result<Response, Error> {
    let vendors = VENDORS.iter().map(|vendor| {
        let about = vendor.about();
        let quirks = about.quirks.iter();
        let collections = vendor.collections().into_iter();
        object! {
            "name" => about.name,
            "title" => about.title,
            "base_path" => about.base_path,
            "credentials" => about.credentials,
            "sample_path" => about.sample_path,
            "sample_headers" => about.curl_headers.to_vec(),
            "quirks" => quirks
                .map(|quirk| object! { "name" => quirk.name, "effect" => quirk.effect })
                .collect::<Json>(),
            "collections" => collections
                .map(|(name, title)| object! { "name" => name, "title" => title })
                .collect::<Json>(),
        }
    });
    ok(&object! {
        "version" => env!("CARGO_PKG_VERSION"),
        "public_url" => control.engine.public_url.as_deref(),
        "oauth" => object! {
            "client_id" => credentials::CLIENT_ID,
            "client_secret" => credentials::SECRET,
            "refresh_token" => credentials::REFRESH_TOKEN,
        },
        "vendors" => vendors.collect::<Json>(),
    })
}

pub(super) fn data(control: &Control<'_>) -> Result<Response, Error> {
    let given = |name: &str| {
        control.request.query_pairs().find(|(key, _)| key == name).map(|(_, value)| value)
    };
    let required =
        |name: &str| given(name).ok_or_else(|| Error::invalid(format!("the query needs `{name}`")));
    let (vendor, collection, from) = (required("vendor")?, required("collection")?, given("from"));
    let limit = given("limit")
        .map_or(Some(DEFAULT_LIMIT), |limit| limit.parse().ok())
        .filter(|limit| (1..=MAX_LIMIT).contains(limit))
        .ok_or_else(|| Problem::at("limit", format!("expected a number from 1 to {MAX_LIMIT}")))?;

    ok(&control.with_sandbox(|sandbox| {
        let query = PageQuery { from: from.as_deref(), limit, now: sandbox.state.clock.now() };
        Ok(sandbox.state.vendor(&vendor)?.page(&collection, &query)?)
    })?)
}

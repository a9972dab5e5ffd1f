//! The routes that describe the server and show a sandbox's records to people.

use super::context::{Control, ok};
use crate::credentials;
use crate::error::Error;
use crate::framework::Response;
use crate::framework::dashboard::PageQuery;
use crate::json::{Json, Problem, object};

const DEFAULT_LIMIT: usize = 25;
const MAX_LIMIT: usize = 100;

pub(super) fn info(control: &Control<'_>) -> Result<Response, Error> {
    let vendors = control.config.registry.vendors.iter().map(|vendor| {
        let info = vendor.without_records.info();
        let quirks = info.quirks.iter();
        let collections = vendor.without_records.collections().into_iter();
        object! {
            "name" => info.name,
            "title" => info.title,
            "base_path" => info.base_path,
            "credentials" => info.credentials,
            "sample_path" => info.sample_path,
            "sample_headers" => info.curl_headers.to_vec(),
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
        "public_url" => control.config.public_url.as_deref(),
        "oauth" => object! {
            "client_id" => credentials::CLIENT_ID,
            "client_secret" => credentials::SECRET,
            "refresh_token" => credentials::REFRESH_TOKEN,
        },
        "warnings" => (control.config.registry.warnings())
            .map(|kind| object! { "code" => kind.code, "cause" => kind.cause, "advice" => kind.advice })
            .collect::<Json>(),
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

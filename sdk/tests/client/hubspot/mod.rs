//! The HubSpot client.

mod batches;
mod definitions;
mod invoices;
mod known_traps;
mod link_batches;
mod operations;
mod paging;
mod quotes;
mod reading;
mod record_types;
mod retries;
mod search;

use feekit::hubspot::{Charge, Client, Credentials, Fee, FeeId, NewFee, Record};
use feekit::{ClientBuilder, Decimal};
use serde_json::{Value, json};
use wiremock::{MockServer, ResponseTemplate};

use crate::support::{clock, received, reply};

fn builder(server: &MockServer) -> ClientBuilder<Client> {
    Client::builder(server.uri(), Credentials::token("sandbox-token")).clock(clock())
}

fn client(server: &MockServer) -> Client {
    builder(server).build().unwrap()
}

fn id(number: u32) -> FeeId {
    FeeId::new(number.to_string())
}

fn ids(count: u32) -> Vec<FeeId> {
    (1..=count).map(id).collect()
}

fn ids_of<'a>(fees: impl IntoIterator<Item = &'a Fee>) -> Vec<&'a str> {
    fees.into_iter().map(|fee| fee.id.as_str()).collect()
}

fn crating() -> NewFee {
    NewFee::new("Crating", Charge::Fixed(Decimal::new(4250, 2)))
}

fn record(id: u32) -> Value {
    json!({
        "id": id.to_string(),
        "properties": { "hs_label": format!("Fee {id}"), "hs_type": "FIXED", "hs_value": "42.50" },
        "createdAt": "2026-02-03T04:05:06.789Z",
        "updatedAt": "2026-02-03T04:05:07Z",
        "archived": false,
    })
}

/// The record `1`, of any type, with these properties.
fn record_with(properties: Value) -> Value {
    let mut record = record(1);
    record["properties"] = properties;
    record
}

fn stored<R: Record>(properties: Value) -> R {
    serde_json::from_str(&record_with(properties).to_string()).unwrap()
}

fn number(text: &str) -> Decimal {
    text.parse().unwrap()
}

/// An association of a built-in type, as a create carries it.
fn inline_link(to: &str, type_id: u32) -> Value {
    let kind = json!({ "associationCategory": "HUBSPOT_DEFINED", "associationTypeId": type_id });
    json!({ "to": { "id": to }, "types": [kind] })
}

/// The method and path of each request so far.
async fn routes(server: &MockServer) -> Vec<String> {
    let requests = received(server).await;
    requests.iter().map(|request| format!("{} {}", request.method, request.url.path())).collect()
}

fn answer(status: u16, body: Value) -> ResponseTemplate {
    reply(status, body.to_string())
}

/// A batch's answer, with these fees and these failures.
fn batch(status: u16, ids: impl IntoIterator<Item = u32>, errors: Value) -> ResponseTemplate {
    let results = Value::from_iter(ids.into_iter().map(record));
    answer(status, json!({ "status": "COMPLETE", "results": results, "errors": errors }))
}

fn not_found(id: &str) -> Value {
    json!([{ "status": "error", "category": "OBJECT_NOT_FOUND", "context": { "ids": [id] } }])
}

/// The body of each request so far, or null.
async fn bodies(server: &MockServer) -> Vec<Value> {
    received(server).await.iter().map(|request| request.body_json().unwrap_or_default()).collect()
}

async fn batch_sizes(server: &MockServer) -> Vec<usize> {
    bodies(server).await.iter().map(|body| body["inputs"].as_array().unwrap().len()).collect()
}

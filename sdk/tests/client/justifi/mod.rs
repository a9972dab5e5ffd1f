//! The JustiFi client. The conformance suite covers what needs a stateful server.

mod against_sandbox;
mod charging;
mod errors;
mod operations;
mod paging;
mod payments;
mod retiring;

use feekit::justifi::{Client, Credentials, FeeConfigurations};
use feekit::{DateTime, Utc};
use wiremock::{MockServer, ResponseTemplate};

use crate::support::{clock, reply};

fn time(text: &str) -> DateTime<Utc> {
    text.parse().unwrap()
}

fn fees_as(server: &MockServer, credentials: Credentials) -> FeeConfigurations {
    let client = Client::builder(server.uri(), credentials).clock(clock()).build().unwrap();
    client.fee_configurations(&"acc_shop".into())
}

fn fees(server: &MockServer) -> FeeConfigurations {
    fees_as(server, Credentials::token("sandbox-token"))
}

/// A platform fee that starts at midnight on `day` and has no end.
fn record(id: &str, day: &str) -> String {
    format!(
        r#"{{"id":"{id}","account_id":"acc_shop","fee_type":"platform","variable_rate":1.250,
        "transaction_fee_cents":5,"transaction_fee_currency":"usd","fee_cap_cents":900,
        "effective_start":"{day}T00:00:00Z","effective_end":null}}"#
    )
}

fn one(status: u16, record: &str) -> ResponseTemplate {
    reply(status, format!(r#"{{"data":{record}}}"#))
}

fn page(records: &[String], next: Option<&str>) -> ResponseTemplate {
    let info = serde_json::json!({ "has_previous": false, "has_next": next.is_some(), "end_cursor": next });
    reply(200, format!(r#"{{"data":[{}],"page_info":{info}}}"#, records.join(",")))
}

//! HubSpot on the sandbox.

mod bills;
mod fixtures;
mod limits;
mod reasons;
mod search;
mod state;
mod unserved;

use feekit_mock::Sandbox;
use serde_json::{Value, json};

use crate::client::Client;

const FEES: &str = "/crm/v3/objects/fees";
const NOW: &str = "2026-02-01T00:00:00Z";

fn start() -> (Sandbox, Client) {
    let sandbox = Sandbox::builder().now(NOW.parse().unwrap()).start().unwrap();
    let client = Client::new(&sandbox);
    (sandbox, client)
}

fn load(sandbox: &Sandbox, section: Value) -> Result<(), feekit_mock::Error> {
    sandbox.add_fixtures(json!({ "hubspot": section }).to_string())
}

fn fixed_fee() -> Value {
    json!({ "properties": { "hs_label": "Crating", "hs_type": "FIXED", "hs_value": "42.50" } })
}

fn create(client: &Client) -> String {
    client.post(FEES, fixed_fee()).expect(201).json()["id"].as_str().unwrap().to_owned()
}

fn ids(page: &Value) -> Vec<&str> {
    page["results"].as_array().unwrap().iter().map(|fee| fee["id"].as_str().unwrap()).collect()
}

fn waived_label() -> Value {
    json!({ "to": "quotes", "label": "Waived once", "typeId": 41, "inverseTypeId": 42 })
}

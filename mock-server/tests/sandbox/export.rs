//! Exporting a sandbox's state, and importing it.

use std::time::Duration;

use feekit_mock::Sandbox;
use serde_json::{Value, json};

use crate::client::Client;
use crate::records::{FEES, SCHEDULES, empty_sandbox, fee_fixtures, new_schedule};

const STATE: &str = "/__sandbox/state";

#[test]
fn a_hundred_thousand_records_come_back_with_counters_tokens_clock_and_settings() {
    let (source, client) = empty_sandbox();
    source.add_fixtures(fee_fixtures(1..=100_000)).unwrap();
    client.post(SCHEDULES, new_schedule("Linked", "77777")).expect(201);
    client.delete(&format!("{FEES}/{}", client.create_fee("Deleted"))).expect(204);
    let token = client.refresh_addepar_token().json()["access_token"].take();
    source.update_settings(|settings| settings.rate_limits = true).unwrap();
    let exported = client.get(STATE).expect(200).text;

    let target = Sandbox::start().unwrap();
    let client = Client::addepar(target.url()).bearer(token.as_str().unwrap());
    client.put(STATE, &exported).expect(204);
    assert!(target.export_state().unwrap() == exported);
    assert_eq!(
        (target.clock().unwrap(), target.settings().unwrap()),
        (source.clock().unwrap(), source.settings().unwrap())
    );

    assert_eq!(client.get("/v1/fees?page[limit]=1").json()["meta"]["page"]["total"], 100_000);
    client.delete("/v1/fees/77777").expect(400);
    client.post(SCHEDULES, new_schedule("Linked", "1")).expect(409);
    assert_eq!(client.create_fee("Next"), "100002");
    target.advance_clock(Duration::from_secs(3600)).unwrap();
    client.get("/v1/fees/1").expect(401);
}

#[test]
fn a_state_that_is_newer_or_wrong_is_refused_whole() {
    let sandbox = Sandbox::start().unwrap();
    let exported = sandbox.export_state().unwrap();
    let client = Client::at(sandbox.url());
    client
        .put(STATE, json!({"format_version": 3, "layout": "new"}))
        .expect_sandbox_error(400, "format_version 3 is newer");

    let state: Value = serde_json::from_str(&exported).unwrap();
    assert_eq!(state["format_version"], 2);
    for (pointer, value, cause) in [
        ("/clock", json!("noon"), "clock: unknown variant"),
        ("/settings/quirks", json!(["x"]), "unknown quirk \"x\""),
        ("/vendors", json!({"acme": {}}), "unknown vendor \"acme\""),
        ("/vendors/addepar", json!({"bills": []}), "vendors.addepar.bills: unknown table"),
        ("/vendors/addepar/fees", json!([]), "links to fee 4, which does not exist"),
        ("/vendors/addepar/fees/1/key", json!(1), "fees[1].key: an earlier row has the same key"),
        ("/vendors/addepar/fees/2/value", json!({}), "fees[2].value: missing field"),
    ] {
        let mut broken = state.clone();
        *broken.pointer_mut(pointer).unwrap() = value;
        client.put(STATE, broken).expect_sandbox_error(400, cause);
    }
    client.put(STATE, &exported[..exported.len() / 2]).expect_sandbox_error(400, "malformed JSON");
    assert_eq!(sandbox.export_state().unwrap(), exported);
}

//! Starting data, export and import.

use std::time::Duration;

use feekit_mock::Sandbox;
use serde_json::{Value, json};

use super::{path, sandbox, time};
use crate::client::{Client, assert_contains};

fn demo_history(sandbox: &Sandbox) -> String {
    Client::new(sandbox).get(&path("acc_demo", "/processing_ecomm/history")).expect(200).text
}

#[test]
fn the_sample_has_a_scheduled_an_active_and_a_retired_rate_around_the_starting_time() {
    let sandbox = Sandbox::builder().now(time("2031-07-01T15:04:05Z")).start().unwrap();
    let history: Value = serde_json::from_str(&demo_history(&sandbox)).unwrap();
    let span = |record: &Value| json!([record["effective_start"], record["effective_end"]]);
    assert_eq!(
        history["data"].as_array().unwrap().iter().map(span).collect::<Value>(),
        json!([
            ["2031-07-31T00:00:00Z", null],
            ["2031-06-01T00:00:00Z", "2031-07-31T00:00:00Z"],
            ["2031-01-02T00:00:00Z", "2031-06-01T00:00:00Z"],
        ])
    );
    let blank = Client::new(&sandbox).get(&path("acc_xxx", "")).expect(200);
    assert_eq!(blank.json()["data"], json!([]));
}

#[test]
fn the_sample_fits_at_either_end_of_the_clock() {
    for now in ["1970-01-01T00:00:00Z", "9999-12-31T23:59:59Z"] {
        let sandbox = Sandbox::builder().now(time(now)).start().unwrap();
        let before = demo_history(&sandbox);
        sandbox.import_state(sandbox.export_state().unwrap()).unwrap();
        assert_eq!(demo_history(&sandbox), before);
    }
}

#[test]
fn an_empty_sandbox_keeps_its_sub_accounts() {
    let sandbox = Sandbox::builder().empty().start().unwrap();
    let active = Client::new(&sandbox).get(&path("acc_demo", "")).expect(200);
    assert_eq!(active.json()["data"], json!([]));
}

#[test]
fn a_frozen_clock_gives_the_same_bodies() {
    let bodies = |sandbox: Sandbox| {
        let client = Client::new(&sandbox);
        let created = client.post(&path("acc_demo", "/processing_ecomm"), r#"{"variable_rate":2}"#);
        (created.expect(201).text, demo_history(&sandbox))
    };
    assert_eq!(bodies(sandbox()), bodies(sandbox()));
}

#[test]
fn an_export_carries_history_ids_tokens_and_idempotency_keys() {
    let (source, copy) = (sandbox(), Sandbox::builder().empty().start().unwrap());
    let login = json!({ "client_id": "sandbox-client", "client_secret": "sandbox-secret" });
    let token = Client::at(source.url()).post("/oauth/token", login).expect(200).json();
    let create = |sandbox: &Sandbox, key: &str| {
        let client = Client::at(sandbox.url()).bearer(token["access_token"].as_str().unwrap());
        let body = r#"{"variable_rate":2.1234567890123456789010}"#;
        let client = client.header("idempotency-key", key);
        client.post(&path("acc_demo", "/processing_ecomm"), body).expect(201).text
    };
    let first = create(&source, "first");
    assert_contains(&first, r#""variable_rate":2.1234567890123456789010,"#);
    source.advance_clock(Duration::from_secs(90)).unwrap();
    create(&source, "second");

    copy.import_state(source.export_state().unwrap()).unwrap();
    assert_eq!(copy.export_state().unwrap(), source.export_state().unwrap());
    assert_eq!(create(&copy, "first"), first);
    assert_eq!(create(&copy, "third"), create(&source, "third"));
    assert_eq!(demo_history(&copy), demo_history(&source));
}

#[test]
fn an_edited_export_that_contradicts_itself_is_refused() {
    let sandbox = sandbox();
    let (before, exported) = (demo_history(&sandbox), sandbox.export_state().unwrap());
    let state: Value = serde_json::from_str(&exported).unwrap();
    let row = |index: usize| format!("/vendors/justifi/fee_configurations/{index}");
    let field = |name: &str| format!("{}/value/configuration/{name}", row(0));
    let second_id = state.pointer(&format!("{}/value/configuration/id", row(1))).unwrap();
    for (pointer, value, cause) in [
        (field("effective_end"), json!(null), "would both be the processing_ecomm configuration"),
        (field("id"), second_id.clone(), "is already taken"),
        (field("account_id"), json!("acc_gone"), "no record in sub_accounts"),
        (field("effective_start"), json!("soon"), "is not a time"),
        (field("fee_type"), json!("tips"), "unknown variant"),
        (format!("{}/key", row(0)), json!(u64::MAX), "over the limit"),
    ] {
        let mut edited = state.clone();
        *edited.pointer_mut(&pointer).unwrap() = value;
        let error = sandbox.import_state(edited.to_string()).unwrap_err();
        assert_contains(&error, "vendors.justifi");
        assert_contains(&error, cause);
        assert_eq!(demo_history(&sandbox), before);
    }
}

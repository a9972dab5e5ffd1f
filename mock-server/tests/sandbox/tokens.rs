//! Issued tokens do not pile up.

use std::time::Duration;

use feekit_mock::Sandbox;
use serde_json::{Value, json};

use crate::client::{Client, assert_contains};
use crate::records::{FEES, empty_sandbox};

const DAY: Duration = Duration::from_secs(24 * 3600);

fn stored_tokens(sandbox: &Sandbox) -> usize {
    let state: Value = serde_json::from_str(&sandbox.export_state().unwrap()).unwrap();
    state["vendors"]["addepar"]["credentials"].as_array().unwrap().len()
}

fn last_reason(client: &Client) -> String {
    let journal = client.get("/__sandbox/requests").json();
    journal["requests"].as_array().unwrap().last().unwrap()["reason"].to_string()
}

#[test]
fn long_expired_tokens_are_removed_and_stay_expired() {
    let (sandbox, client) = empty_sandbox();
    let own = json!({"token": "mine", "expires_at": "2020-01-01T00:00:00Z"});
    sandbox
        .add_fixtures(json!({"addepar": {"credentials": {"tokens": [own]}}}).to_string())
        .unwrap();
    let old: Vec<Client> = (0..20).map(|_| client.with_issued_token()).collect();
    sandbox.advance_clock(2 * DAY).unwrap();
    assert_eq!(stored_tokens(&sandbox), 21);

    sandbox.advance_clock(365 * DAY).unwrap();
    assert_eq!(stored_tokens(&sandbox), 1, "only the fixture stays");

    // No name is issued twice, after an export either, or an old token would work again.
    sandbox.import_state(sandbox.export_state().unwrap()).unwrap();
    (0..25).for_each(|_| drop(client.with_issued_token().get(FEES).expect(200)));
    for old in [&old[0], &old[19]] {
        old.get(FEES).expect(401);
        assert_contains(last_reason(&client), "expired");
    }
    for unknown in ["sandbox-issued-token-addepar-99", "sandbox-issued-token-hubspot-2"] {
        client.bearer(unknown).get(FEES).expect(401);
        assert_contains(last_reason(&client), "unknown");
    }
}

#[test]
fn issuing_a_token_removes_those_that_expired_while_the_clock_ran() {
    let (sandbox, client) = empty_sandbox();
    (0..5).for_each(|_| drop(client.with_issued_token()));
    let later =
        sandbox.export_state().unwrap().replace(r#""frozen_at":"2026"#, r#""frozen_at":"2027"#);
    sandbox.import_state(later).unwrap();
    client.with_issued_token();
    assert_eq!(stored_tokens(&sandbox), 1);
}

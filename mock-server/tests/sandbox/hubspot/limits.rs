//! Rate limits, on the sandbox's clock.

use std::time::Duration;

use feekit_mock::Sandbox;
use serde_json::json;

use super::{FEES, start};
use crate::client::{Answer, Client};

fn limited() -> (Sandbox, Client) {
    let (sandbox, client) = start();
    sandbox.update_settings(|settings| settings.rate_limits = true).unwrap();
    (sandbox, client)
}

fn quota<'a>(answer: &'a Answer, name: &str) -> Option<&'a str> {
    answer.header(&format!("x-hubspot-ratelimit-{name}"))
}

#[test]
fn a_hundred_calls_fit_in_ten_seconds() {
    let (sandbox, client) = limited();
    let first = client.get(FEES).expect(200);
    for (name, value) in [
        ("max", "100"),
        ("remaining", "99"),
        ("interval-milliseconds", "10000"),
        ("daily", "250000"),
        ("daily-remaining", "249999"),
        ("secondly", "10"),
        ("secondly-remaining", "9"),
    ] {
        assert_eq!(quota(&first, name), Some(value), "{name}");
    }
    sandbox.advance_clock(Duration::from_millis(9999)).unwrap();
    (0..99).for_each(|_| drop(client.get(FEES).expect(200)));

    let refused = client.get(FEES).expect(429);
    let expected = json!({
        "status": "error",
        "message": "You have reached your ten_secondly_rolling limit.",
        "errorType": "RATE_LIMIT",
        "correlationId": refused.header("x-hubspot-correlation-id").unwrap(),
        "policyName": "TEN_SECONDLY_ROLLING",
    });
    assert_eq!(refused.json(), expected);
    assert_eq!((quota(&refused, "remaining"), refused.header("retry-after")), (Some("0"), None));

    sandbox.advance_clock(Duration::from_millis(1)).unwrap();
    assert_eq!(quota(&client.get(FEES).expect(200), "daily-remaining"), Some("249899"));
    client.get(FEES).expect(429);
}

#[test]
fn five_searches_fit_in_a_second_apart_from_other_calls() {
    let (sandbox, client) = limited();
    let search = || client.post(&format!("{FEES}/search"), "{}");
    (0..5).for_each(|_| assert_eq!(quota(&search().expect(200), "max"), None));
    let refused = search().expect(429).json();
    assert_eq!(refused["policyName"], "SECONDLY");
    assert_eq!(refused["message"], "You have reached your secondly limit.");
    assert_eq!(quota(&client.get(FEES).expect(200), "remaining"), Some("99"));
    sandbox.advance_clock(Duration::from_secs(1)).unwrap();
    search().expect(200);
}

#[test]
fn an_oauth_token_is_not_told_of_the_daily_limit() {
    let (_sandbox, client) = limited();
    let request = json!({
        "grant_type": "refresh_token",
        "client_id": "sandbox-client",
        "client_secret": "sandbox-secret",
        "refresh_token": "sandbox-refresh-token",
    });
    let grant = client.post("/oauth/2026-03/token", request).expect(200).json();
    let answer = client.bearer(grant["access_token"].as_str().unwrap()).get(FEES).expect(200);
    assert_eq!((quota(&answer, "remaining"), quota(&answer, "daily")), (Some("99"), None));
}

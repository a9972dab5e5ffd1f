//! JustiFi on the sandbox.

mod card_data;
mod fixtures;
mod payments;
mod state;
mod timeline;

use chrono::{DateTime, Utc};
use feekit_mock::Sandbox;

fn time(text: &str) -> DateTime<Utc> {
    text.parse().unwrap()
}

fn sandbox() -> Sandbox {
    Sandbox::builder().now(time("2026-02-01T00:00:00Z")).start().unwrap()
}

fn path(account: &str, rest: &str) -> String {
    format!("/v1/sub_accounts/{account}/fee_configurations{rest}")
}

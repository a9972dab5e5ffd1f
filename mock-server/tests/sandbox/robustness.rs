//! Extreme input and many writers. Nothing here is timed: work that grew faster than its input
//! would keep a test from ending.

mod extremes;
mod sizes;
mod writers;

use feekit_mock::Sandbox;

use crate::client::Client;
use crate::records::{NOW, time};

const HUBSPOT_FEES: &str = "/crm/v3/objects/fees";
const RATES: &str = "/v1/sub_accounts/acc_xxx/fee_configurations";

/// A sandbox with the sample data, a client for Addepar, and one for HubSpot and JustiFi.
fn start() -> (Sandbox, Client, Client) {
    let sandbox = Sandbox::builder().now(time(NOW)).start().unwrap();
    let (addepar, client) = (Client::addepar(sandbox.url()), Client::new(&sandbox));
    (sandbox, addepar, client)
}

#[track_caller]
fn assert_export_imports(sandbox: &Sandbox) {
    let export = sandbox.export_state().unwrap();
    sandbox.import_state(&export).unwrap();
    assert!(sandbox.export_state().unwrap() == export, "the import changed the state");
}

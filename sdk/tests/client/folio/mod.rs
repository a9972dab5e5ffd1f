//! The Folio client.

mod errors;
mod reading;
mod signing;

use feekit::ClientBuilder;
use feekit::folio::{BillingPlans, Client, Credentials};
use wiremock::MockServer;

use crate::support::clock;

fn credentials() -> Credentials {
    Credentials::api_key("sandbox-key", "sandbox-secret")
}

fn builder(server: &MockServer, credentials: Credentials) -> ClientBuilder<Client> {
    Client::builder(format!("{}/restapi", server.uri()), credentials).clock(clock())
}

fn plans(server: &MockServer) -> BillingPlans {
    builder(server, credentials()).build().unwrap().billing_plans(&"ACME".into())
}

//! Folio's example exchanges, and the SDK call that each stands for.

#[path = "../../../src/vendors/folio/signature.rs"]
mod signature;

use feekit::folio::{Client, Credentials};
use feekit::{ManualClock, Utc};
use feekit_conformance::Json;
use libtest_mimic::Trial;

use crate::example::Request;
use crate::sdk_side::Stub;

const KEY: &str = "sandbox-key";
const SECRET: &str = "sandbox-secret";

pub(crate) fn trials() -> Vec<Trial> {
    crate::both_sides(
        "folio",
        |url, request| vec![("authorization", signed(url, request, &Utc::now().to_rfc3339()))],
        call_sdk,
    )
}

fn signed(url: &str, request: &Request, time: &str) -> String {
    let url = format!("{url}{}", request.path);
    signature::header(KEY, &signature::sign_get(SECRET, &url, time), time)
}

async fn call_sdk(stub: &Stub) {
    let (url, request) = (stub.server.uri(), &stub.example.request);
    let time = "2026-03-06T15:04:05.000+00:00";
    let client = Client::builder(format!("{url}/restapi"), Credentials::api_key(KEY, SECRET))
        .clock(ManualClock::new(time.parse().unwrap()));
    let plans = client.build().unwrap().billing_plans(&"HARBORFIRM".into());

    // The models write themselves as Folio does, so any field that was lost or altered shows.
    let read = match request.path.split_once("billingplans/") {
        Some((_, id)) => serde_json::to_string(&plans.get(&id.into()).await.unwrap()),
        None => serde_json::to_string(&plans.list().await.unwrap()),
    };
    let read: Json = read.unwrap().parse().unwrap();
    if let Some(difference) = read.difference(stub.example.answer.body.as_ref().unwrap()) {
        panic!("{difference}");
    }
    let sent = &stub.server.received_requests().await.unwrap()[0];
    assert_eq!(sent.headers["authorization"], signed(&url, request, time));
}

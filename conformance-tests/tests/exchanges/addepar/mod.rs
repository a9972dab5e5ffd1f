//! Addepar's example exchanges, and the SDK call that each stands for.

mod fees;
mod portfolios;
mod schedules;

use feekit::Decimal;
use feekit::addepar::{Client, Credentials};
use feekit_conformance::Json;
use libtest_mimic::Trial;
use serde::Serialize;

use crate::sdk_side::Stub;

/// `sandbox-key:sandbox-secret` in base64.
const BASIC: &str = "Basic c2FuZGJveC1rZXk6c2FuZGJveC1zZWNyZXQ=";

pub(crate) fn trials() -> Vec<Trial> {
    crate::both_sides(
        "addepar",
        |_, _| vec![("authorization", BASIC.into()), ("addepar-firm", "1".into())],
        call_sdk,
    )
}

async fn call_sdk(stub: &Stub) {
    let credentials = Credentials::api_key("sandbox-key", "sandbox-secret");
    let client =
        Client::builder(format!("{}/api", stub.server.uri()), "1", credentials).build().unwrap();
    if stub.name.starts_with("error_") {
        refused(stub, &client).await;
    } else if stub.example.request.path.starts_with("/api/v1/fees") {
        fees::call(stub, &client.fees()).await;
    } else if stub.name.contains("portfolio") {
        portfolios::call(stub, &client.billable_portfolios()).await;
    } else if stub.name == "get_api_version" {
        assert_eq!(client.api_version().await.unwrap().as_str(), "1.5");
    } else if stub.name == "get_current_user" {
        let user = client.current_user().await.unwrap();
        assert!(user.attributes.other.is_empty());
        assert_nothing_lost(stub, &[user]);
    } else {
        schedules::call(stub, &client.fee_schedules()).await;
    }
    let headers = &stub.server.received_requests().await.unwrap()[0].headers;
    assert_eq!([&headers["authorization"], &headers["addepar-firm"]], [BASIC, "1"]);
}

async fn refused(stub: &Stub, client: &Client) {
    let error = match stub.name.as_str() {
        "error_name_taken" => {
            client.fee_schedules().create(&schedules::lagoon()).await.unwrap_err()
        }
        _ => stub.raw(|method, path| client.raw(method, &path["/api".len()..])).await.unwrap_err(),
    };
    let printed = &stub.example.answer.body.as_ref().unwrap()["/errors/0"];
    let [read] = error.vendor_errors() else { panic!("{error:?}") };
    assert_eq!(error.status().unwrap(), stub.example.answer.status);
    assert_eq!(read.category.as_deref(), printed["/title"].as_str());
    assert_eq!(read.message.as_deref(), printed["/detail"].as_str());
    assert_eq!(error.request_id(), printed["/id"].as_str());
    assert!(!error.may_have_been_applied());
}

fn dec(text: &str) -> Decimal {
    text.parse().unwrap()
}

fn ids<Id: From<String>>(numbers: &[u32]) -> Vec<Id> {
    numbers.iter().map(|number| number.to_string().into()).collect()
}

/// Asserts that models hold every id, attribute and relationship of the answer's resources.
fn assert_nothing_lost(stub: &Stub, models: &impl Serialize) {
    let read: Json = serde_json::to_string(models).unwrap().parse().unwrap();
    let data = &stub.example.answer.body.as_ref().unwrap()["/data"];
    let printed =
        if data.items().is_empty() { Json::Array(vec![data.clone()]) } else { data.clone() };
    for part in
        ["/id", "/attributes", "/relationships/fees/data", "/relationships/fee_schedules/data"]
    {
        if let Some(difference) = read.pluck(part).difference(&printed.pluck(part)) {
            panic!("{part}: {difference}");
        }
    }
}

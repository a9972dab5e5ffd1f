//! JustiFi's example exchanges, and the SDK call that each stands for.

mod payments;

use feekit::justifi::FeeType::{AmexBrandEcomm, Platform, ProcessingEcomm};
use feekit::justifi::{
    Client, Credentials, ErrorCode, FeeConfigurations, NewFeeConfiguration, OptionalFeeType,
    Pricing,
};
use feekit::{DateTime, Utc};
use feekit_conformance::Json;
use libtest_mimic::Trial;
use serde::Serialize;

use crate::sdk_side::Stub;

const BEARER: &str = "Bearer sandbox-token";

pub(crate) fn trials() -> Vec<Trial> {
    crate::both_sides("justifi", |_, _| vec![("authorization", BEARER.into())], call_sdk)
}

async fn call_sdk(stub: &Stub) {
    let client =
        Client::builder(stub.server.uri(), Credentials::token("sandbox-token")).build().unwrap();
    let printed = stub.example.answer.body.as_ref().unwrap();
    let outcome = match stub.name.as_str() {
        "error_end_on_base_fee" => {
            stub.raw(|method, path| client.raw(method, path)).await.map(|_| Json::Null)
        }
        name => match payments::call(name, &client, &printed["/data"]).await.transpose() {
            Some(outcome) => outcome,
            None => call(name, &client.fee_configurations(&"acc_xxx".into())).await,
        },
    };
    match outcome {
        Ok(read) => assert_eq!(read, printed["/data"]),
        Err(error) => {
            assert_eq!(error.status().unwrap(), stub.example.answer.status);
            let code = ErrorCode::of(&error).unwrap();
            assert!(!matches!(code, ErrorCode::Unrecognized(_)), "{code}");
            assert_eq!(Some(code.as_str()), printed["/error/code"].as_str());
        }
    }
    assert_eq!(stub.server.received_requests().await.unwrap()[0].headers["authorization"], BEARER);
}

/// Makes the call, and writes its result back as JSON to show that nothing was lost.
async fn call(name: &str, fees: &FeeConfigurations) -> feekit::Result<Json> {
    Ok(match name {
        "list_active" => json_of(fees.list().await?.items),
        "list_history" => json_of(fees.history(ProcessingEcomm).await?.items),
        "list_scheduled" => json_of(fees.scheduled().await?.items),
        "get_active" => json_of(fees.get(ProcessingEcomm).await?),
        "error_none_active" => json_of(fees.get(Platform).await?),
        _ => json_of(fees.create(&configuration(name)).await?),
    })
}

fn configuration(name: &str) -> NewFeeConfiguration {
    let pricing =
        |rate: &str, cents| Pricing::new(rate.parse().unwrap()).with_transaction_fee_cents(cents);
    let base = |rate, cents| NewFeeConfiguration::new(ProcessingEcomm, pricing(rate, cents));
    let retiring =
        |fee_type, pricing| NewFeeConfiguration::ending_at(fee_type, pricing, day("07-01"));
    match name {
        "create_base_fee" => {
            NewFeeConfiguration::new(ProcessingEcomm, pricing("2.95", 35).with_fee_cap_cents(1500))
        }
        "create_brand_fee" | "error_brand_without_base" => {
            NewFeeConfiguration::new(AmexBrandEcomm, pricing("3.45", 35))
        }
        "create_platform_fee" => NewFeeConfiguration::new(Platform, pricing("2.00", 0)),
        "replace_base_fee" => base("2.60", 40),
        "schedule_rate_change" => base("2.60", 40).with_effective_start(day("07-01")),
        "schedule_promotion" => base("1.90", 10).with_effective_start(day("06-01")),
        "schedule_end_of_promotion" => base("2.95", 35).with_effective_start(day("06-15")),
        "retire_brand_fee" => retiring(OptionalFeeType::AmexBrandEcomm, pricing("3.45", 35)),
        "retire_platform_fee" => retiring(OptionalFeeType::Platform, pricing("2.00", 0)),
        _ => panic!("no SDK call stands for {name}"),
    }
}

fn day(month_and_day: &str) -> DateTime<Utc> {
    format!("2027-{month_and_day}T00:00:00Z").parse().unwrap()
}

fn json_of(read: impl Serialize) -> Json {
    serde_json::to_string(&read).unwrap().parse().unwrap()
}

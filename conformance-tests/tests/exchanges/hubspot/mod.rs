//! HubSpot's example exchanges, and the SDK call that each stands for.

mod bills;

use feekit::hubspot::{
    AssociationType, Associations, BatchOutcome, Charge, Client, Credentials, Direction, Fee,
    FeeId, FeeType, FeeUpdate, Fees, Filter, Link, NewFee, ObjectRef, ObjectType, Page,
};
use feekit_conformance::Json;
use libtest_mimic::Trial;
use serde::Serialize;

use crate::example::Request;
use crate::sdk_side::Stub;

pub(crate) fn trials() -> Vec<Trial> {
    crate::both_sides("hubspot", credentials, call_sdk)
}

fn credentials(_: &str, request: &Request) -> Vec<(&'static str, String)> {
    let has_its_own = request.headers.contains_key("authorization");
    Vec::from_iter((!has_its_own).then(|| ("authorization", "Bearer sandbox-token".into())))
}

async fn call_sdk(stub: &Stub) {
    let header = stub.example.request.headers.get("authorization");
    let token = header.map_or("sandbox-token", |header| header.trim_start_matches("Bearer "));
    let client = Client::builder(stub.server.uri(), Credentials::token(token)).build().unwrap();
    if stub.name.starts_with("error_") {
        refused(stub, &client.fees()).await;
    } else if stub.name.ends_with("_batch") {
        bills::call_batch(stub, &client).await;
    } else if stub.example.request.path.contains("/associations/") {
        associations(stub, &client.associations()).await;
    } else if stub.example.request.path.contains("/fees") {
        fees(stub, &client.fees()).await;
    } else {
        bills::call(stub, &client).await;
    }
}

fn crating() -> NewFee {
    NewFee::new("Crating", Charge::Fixed("42.50".parse().unwrap()))
}

fn rush() -> NewFee {
    NewFee::new("Rush order", Charge::Percent("7.5".parse().unwrap()))
}

async fn fees(stub: &Stub, fees: &Fees) {
    let ids = [FeeId::new("7001"), FeeId::new("7002")];
    let repricing = FeeUpdate::new(ids[0].clone()).with_property("hs_value", 18);
    let one = |fee: feekit::Result<Fee>| assert_read(stub, "", &fee.unwrap());
    let batch = |outcome: feekit::Result<BatchOutcome>| assert_outcome(stub, outcome.unwrap());
    let page = |page: feekit::Result<Page<Fee>>| {
        let Page { items, total, next, .. } = page.unwrap();
        assert_read(stub, "/results", &items);
        assert_read(stub, "/total", &total);
        assert_read(stub, "/paging/next/after", &next);
    };
    match stub.name.as_str() {
        "create_fee" => one(fees.create(&crating()).await),
        "create_fee_on_quote" => one(fees.create(&rush().with_quote("123456")).await),
        "create_fees" => batch(fees.create_many(&[crating(), rush()]).await),
        "create_fees_in_part" => {
            let inputs = [
                crating().with_trace_id("t1"),
                rush().with_property("colour", "red").with_trace_id("t2"),
            ];
            batch(fees.create_many(&inputs).await);
        }
        "get_fee" | "get_fee_with_properties" => one(fees.get(&ids[0]).await),
        "get_fee_with_history" => {
            let fee = fees.get(&ids[0]).history(["hs_value"]).await.unwrap();
            let history = &printed(stub)["/propertiesWithHistory"];
            assert!(as_json(&fee.history).shortfall(history).is_none(), "{fee:?}");
        }
        "get_fee_with_associations" => {
            one(fees.get(&ids[0]).associations([ObjectType::Quote]).await)
        }
        "get_fees" | "get_fees_in_part" => batch(fees.get_many(&ids).await),
        "list_fees" => page(fees.list().limit(1).await),
        "search_fees" => page(fees.search().filter(Filter::eq("hs_type", FeeType::Percent)).await),
        "search_fees_by_page" => {
            let search = fees.search().filter(Filter::between("hs_value", 5, 50)).query("r");
            page(search.sort("hs_value", Direction::Descending).limit(1).after("0".into()).await);
        }
        "update_fee" => one(fees.update(&repricing).await),
        "update_fees" => batch(
            fees.update_many(&[repricing, FeeUpdate::new(ids[1].clone()).with_label("Same day")])
                .await,
        ),
        "archive_fee" => fees.archive(&ids[0]).await.unwrap(),
        "archive_fees" => fees.archive_many(&ids).await.unwrap(),
        other => panic!("no SDK call stands for {other}"),
    }
}

async fn associations(stub: &Stub, associations: &Associations) {
    let (fee, quote) = (FeeId::new("7001"), ObjectRef::quote("123456"));
    match stub.name.as_str() {
        "associate_by_default" => assert_eq!(
            associations.create_default(&fee, &quote).await.unwrap(),
            [
                Link::new("7001".into(), "123456".into(), AssociationType::FEE_TO_QUOTE),
                Link::new("123456".into(), "7001".into(), AssociationType::QUOTE_TO_FEE),
            ]
        ),
        "associate_by_type" => {
            let (invoice, types) =
                (ObjectRef::invoice("654321"), [AssociationType::FEE_TO_INVOICE]);
            assert_read(
                stub,
                "/labels",
                &associations.create(&fee, &invoice, &types).await.unwrap(),
            );
        }
        "list_associations" => {
            let items = associations.list(&fee, &ObjectType::Quote).await.unwrap().items;
            assert_eq!(items[0].id, quote.id);
            assert_read(stub, "/results/0/associationTypes", &items[0].types);
        }
        "list_labels" => assert_read(
            stub,
            "/results",
            &associations.labels_to(&ObjectType::Quote).await.unwrap(),
        ),
        "remove_association" => associations.remove(&fee, &quote).await.unwrap(),
        "remove_association_type" => {
            associations.remove_type(&fee, &quote, &AssociationType::FEE_TO_QUOTE).await.unwrap();
        }
        other => panic!("no SDK call stands for {other}"),
    }
}

async fn refused(stub: &Stub, fees: &Fees) {
    let fee = match stub.name.as_str() {
        "error_unknown_property" => crating().with_property("colour", "red"),
        _ => crating(),
    };
    let error = fees.create(&fee).await.unwrap_err();
    let [envelope, detail] = error.vendor_errors() else { panic!("{error:?}") };
    assert_eq!(error.status().unwrap(), stub.example.answer.status);
    assert_read(stub, "/correlationId", &error.request_id());
    assert_read(stub, "/category", &envelope.category);
    assert_read(stub, "/message", &envelope.message);
    assert_read(stub, "/errors/0/message", &detail.message);
    assert_read(stub, "/errors/0/code", &detail.code);
    assert_read(stub, "/errors/0/context/propertyName/0", &detail.field);
    assert!(!error.may_have_been_applied());
}

fn assert_outcome(stub: &Stub, outcome: BatchOutcome) {
    assert_eq!(outcome.is_complete(), stub.example.answer.status != 207);
    let (fees, failures) = outcome.into_parts();
    assert_read(stub, "/results", &fees);
    let failure = failures.first().cloned().unwrap_or_default();
    assert_read(stub, "/errors/0/message", &failure.error.message);
    assert_read(stub, "/errors/0/context/ids/0", &failure.ids.first());
    assert_read(stub, "/errors/0/context/objectWriteTraceId/0", &failure.trace_ids.first());
}

/// Asserts that what the SDK read is exactly what the answer has at `path`.
fn assert_read(stub: &Stub, path: &str, read: &impl Serialize) {
    if let Some(difference) = as_json(read).difference(&printed(stub)[path]) {
        panic!("{path}: {difference}");
    }
}

fn printed(stub: &Stub) -> &Json {
    stub.example.answer.body.as_ref().unwrap()
}

fn as_json(model: &impl Serialize) -> Json {
    serde_json::to_string(model).unwrap().parse().unwrap()
}

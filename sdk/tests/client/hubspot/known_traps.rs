//! One test for each fault that users have reported in other HubSpot clients.

use std::time::Duration;

use feekit::OAuth;
use feekit::hubspot::{
    AssociationType, Client, Credentials, Direction, FeeUpdate, Filter, ObjectRef,
};
use serde_json::json;
use wiremock::MockServer;
use wiremock::matchers::method;

use super::search::hits;
use super::{
    answer, batch, batch_sizes, bodies, client, crating, id, ids, ids_of, not_found, record,
};
use crate::support::{clock, received, script, serve, status, targets};

#[tokio::test]
async fn a_207_keeps_the_record_that_was_found() {
    let server = serve([batch(207, [1], not_found("2"))]).await;
    let outcome = client(&server).fees().get_many(&ids(2)).await.unwrap();
    assert_eq!(ids_of(outcome.successes()), ["1"]);
    assert!(outcome.failures()[0].is_not_found());
    assert_eq!(outcome.failures()[0].ids, [id(2)]);
}

#[tokio::test]
async fn a_207_shows_each_failure_and_cannot_pass_for_success() {
    let invalid = json!({ "category": "VALIDATION_ERROR", "message": "x was not a valid number", "context": { "objectWriteTraceId": ["b"] } });
    let server = serve([batch(207, [1], json!([invalid, { "status": "error" }]))]).await;
    let inputs = ["a", "b", "c"].map(|trace| crating().with_trace_id(trace));
    let error =
        client(&server).fees().create_many(&inputs).await.unwrap().into_complete().unwrap_err();

    assert!(error.to_string().contains("x was not a valid number"));
    let (fees, failures) = error.outcome.into_parts();
    assert_eq!((fees.len(), failures.len()), (1, 2));
    assert_eq!(failures[0].trace_ids, ["b"]);
}

#[tokio::test]
async fn results_in_another_order_are_found_by_id_and_given_no_trace_id_by_position() {
    let server = serve([batch(201, [3, 1, 2], json!(null))]).await;
    let inputs = ["a", "b", "c"].map(|trace| crating().with_trace_id(trace));
    let outcome = client(&server).fees().create_many(&inputs).await.unwrap();
    assert_eq!(outcome.get(&id(1)).unwrap().label(), Some("Fee 1"));
    assert!(outcome.successes().all(|fee| fee.trace_id.is_none()));
}

#[tokio::test]
async fn an_html_404_is_not_found_and_keeps_its_body() {
    let page = "<html><h2>HTTP ERROR 404</h2></html>";
    let server = serve([status(404).set_body_raw(page, "text/html;charset=utf-8")]).await;
    let error = client(&server).fees().get(&id(1)).await.unwrap_err();
    assert!(error.is_not_found());
    assert_eq!(error.response().unwrap().text(), page);
}

#[tokio::test]
async fn archived_is_sent_as_the_word_true() {
    let server = serve([answer(200, record(1)), batch(200, [1], json!(null))]).await;
    let fees = client(&server).fees();
    fees.get(&id(1)).archived(true).await.unwrap();
    assert!(fees.get_many(&ids(1)).archived(true).await.unwrap().is_complete());
    let targets = targets(&server).await;
    assert!(
        targets[0].contains("?archived=true&") && targets[1].ends_with("/batch/read?archived=true")
    );
}

#[tokio::test]
async fn a_search_of_very_many_that_changed_at_once_restarts_after_the_last_id() {
    let server = serve([hits(20_000, &[4, 6], Some("2")), hits(1, &[9], None)]).await;
    let search = client(&server).fees().search().filter(Filter::gte("hs_lastmodifieddate", 0));
    assert_eq!(ids_of(&search.stream().try_into_vec().await.unwrap()), ["4", "6", "9"]);

    let second = &bodies(&server).await[1];
    assert_eq!(
        second["sorts"],
        json!([{ "propertyName": "hs_object_id", "direction": "ASCENDING" }])
    );
    assert_eq!(
        second["filterGroups"][0]["filters"][1],
        json!({ "propertyName": "hs_object_id", "operator": "GT", "value": "6" })
    );
    assert!(second.get("after").is_none());
}

#[tokio::test]
async fn a_new_fee_is_read_back_by_id_while_search_has_not_seen_it() {
    let server = serve([answer(201, record(5)), hits(0, &[], None), answer(200, record(5))]).await;
    let fees = client(&server).fees();
    let created = fees.create(&crating()).await.unwrap();
    assert!(fees.search().await.unwrap().items.is_empty());
    assert_eq!(fees.get(&created.id).await.unwrap(), created);
    assert!(targets(&server).await[2].starts_with("/crm/v3/objects/fees/5?"));
}

#[tokio::test]
async fn a_long_sync_refreshes_its_token_before_the_end() {
    let (server, clock) = (MockServer::builder().start().await, clock());
    let grants =
        ["a1", "a2"].map(|token| answer(200, json!({ "access_token": token, "expires_in": 1800 })));
    script(&server, method("POST"), grants).await;
    script(&server, method("GET"), [answer(200, record(1))]).await;
    let credentials = Credentials::oauth(OAuth::new("app", "secret", "refresh"));
    let fees =
        Client::builder(server.uri(), credentials).clock(clock.clone()).build().unwrap().fees();

    for seconds in [0, 1700, 99] {
        clock.advance(Duration::from_secs(seconds));
        fees.get(&id(1)).await.unwrap();
    }
    let requests = received(&server).await;
    let tokens = requests.iter().filter_map(|request| request.headers.get("authorization"));
    assert_eq!(Vec::from_iter(tokens), ["Bearer a1", "Bearer a1", "Bearer a2"]);
}

#[tokio::test]
async fn a_batch_update_names_no_id_property() {
    let server = serve([batch(200, [1], json!(null))]).await;
    let outcome =
        client(&server).fees().update_many(&[FeeUpdate::new(id(1)).with_label("New")]).await;
    assert!(outcome.unwrap().is_complete());
    assert_eq!(
        bodies(&server).await,
        [json!({ "inputs": [{ "id": "1", "properties": { "hs_label": "New" } }] })]
    );
}

#[tokio::test]
async fn a_patch_is_retried_after_a_429() {
    let server = serve([status(429), answer(200, record(1))]).await;
    client(&server).fees().update(&FeeUpdate::new(id(1)).with_label("New")).await.unwrap();
    assert_eq!(received(&server).await.len(), 2);
}

#[tokio::test]
async fn an_odd_quotation_mark_is_reported_as_a_validation_error() {
    let message = r#"Invalid input JSON on line 1, column 80: Filter value 'hi"' has mismatched quotation marks"#;
    let server =
        serve([answer(400, json!({ "message": message, "category": "VALIDATION_ERROR" }))]).await;
    let error =
        client(&server).fees().search().filter(Filter::eq("hs_label", "hi\"")).await.unwrap_err();
    assert_eq!(
        (error.vendor_errors()[0].category.as_deref(), error.attempts()),
        (Some("VALIDATION_ERROR"), 1)
    );
    assert_eq!(bodies(&server).await[0]["filterGroups"][0]["filters"][0]["value"], "hi\"");
}

#[tokio::test]
async fn a_read_is_chunked_by_50_with_history_and_else_by_100() {
    let server =
        serve([1..=100, 101..=101, 1..=50, 51..=51].map(|ids| batch(200, ids, json!(null)))).await;
    let fees = client(&server).fees();
    assert_eq!(fees.get_many(&ids(101)).await.unwrap().successes().len(), 101);
    assert_eq!(fees.get_many(&ids(51)).history(["hs_value"]).await.unwrap().successes().len(), 51);
    assert_eq!(batch_sizes(&server).await, [100, 1, 50, 1]);
}

#[tokio::test]
async fn a_sort_is_sent_as_an_object() {
    let server = serve([hits(0, &[], None)]).await;
    client(&server).fees().search().sort("hs_value", Direction::Descending).await.unwrap();
    assert_eq!(
        bodies(&server).await[0]["sorts"],
        json!([{ "propertyName": "hs_value", "direction": "DESCENDING" }])
    );
}

#[tokio::test]
async fn any_2xx_is_taken_and_so_are_null_and_empty_extras() {
    let spec = json!({ "associationCategory": "HUBSPOT_DEFINED", "associationTypeId": 363 });
    let link = json!({ "from": { "id": "1" }, "to": { "id": "7" }, "associationSpec": spec });
    let with = |result| json!({ "status": "COMPLETE", "results": [result], "requestedAt": null, "links": {}, "errors": [] });
    let server = serve([answer(201, with(link)), answer(200, with(record(1)))]).await;

    let links = client(&server)
        .associations()
        .create_default(&id(1), &ObjectRef::quote("7"))
        .await
        .unwrap();
    assert_eq!(links[0].association_type, AssociationType::FEE_TO_QUOTE);
    assert!(client(&server).fees().create_many(&[crating()]).await.unwrap().is_complete());
}

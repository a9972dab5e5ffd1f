//! Batches, and writes of several batches.

use feekit::ErrorKind;
use feekit::hubspot::FeeUpdate;
use serde_json::json;

use super::{answer, batch, batch_sizes, client, crating, id, ids, not_found, record};
use crate::support::{received, serve, status};

fn renaming(count: u32) -> Vec<FeeUpdate> {
    ids(count).iter().map(|id| FeeUpdate::new(id.clone()).with_label("New")).collect()
}

#[tokio::test]
async fn a_batch_that_cannot_work_is_not_sent_and_is_never_split() {
    let server = serve([status(500)]).await;
    let fees = client(&server).fees();
    for (call, cause) in [
        (fees.create_many(&[]), "not 0"),
        (fees.create_many(&vec![crating(); 101]), "not 101"),
        (fees.update_many(&renaming(101)), "not 101"),
        (fees.create_many(&[crating().with_trace_id("a"), crating()]), "input 1 has no trace id"),
        (
            fees.create_many(&[crating().with_trace_id("a"), crating().with_trace_id("a")]),
            r#"trace id "a""#,
        ),
        (fees.update_many(&[renaming(2), renaming(1)].concat()), r#"fee id "1""#),
    ] {
        let error = call.await.unwrap_err();
        assert!(error.is_invalid_input() && error.to_string().contains(cause), "{error}");
    }
    assert!(fees.archive_many(&ids(101)).await.unwrap_err().is_invalid_input());
    assert!(received(&server).await.is_empty());
}

#[tokio::test]
async fn an_answer_that_does_not_account_for_every_input_is_not_a_success() {
    for doubtful in [
        batch(207, 1..=2, json!([])),
        batch(201, 1..=1, json!(null)),
        answer(201, json!({ "status": "PENDING", "results": [record(1), record(2)] })),
    ] {
        let server = serve([doubtful]).await;
        let error = client(&server).fees().create_many(&[crating(), crating()]).await.unwrap_err();
        assert_eq!((error.kind(), error.may_have_been_applied()), (ErrorKind::Unreadable, true));
    }
    let server = serve([batch(207, [], not_found("1"))]).await;
    assert!(
        client(&server).fees().archive_many(&ids(1)).await.unwrap_err().may_have_been_applied()
    );
}

#[tokio::test]
async fn a_read_asks_for_each_id_once_and_for_none_sends_nothing() {
    let server = serve([batch(200, 1..=2, json!(null))]).await;
    let fees = client(&server).fees();
    assert!(fees.get_many(&[]).await.unwrap().into_complete().unwrap().is_empty());
    assert!(fees.get_many(&[id(1), id(2), id(1)]).await.unwrap().is_complete());
    assert_eq!(batch_sizes(&server).await, [2]);
}

#[tokio::test]
async fn a_chunked_write_that_fails_part_way_reports_what_was_written() {
    let server = serve([batch(201, 1..=100, json!(null)), status(502)]).await;
    let writing = client(&server).fees().create_chunked(&vec![crating(); 250]);
    let stopped = tokio::spawn(writing).await.unwrap().unwrap_err();
    assert_eq!((stopped.written.successes().len(), stopped.failed), (100, 100..200));
    assert!(stopped.error.may_have_been_applied());
    assert_eq!(batch_sizes(&server).await, [100, 100]);

    let server = serve([status(204), status(403)]).await;
    let stopped = client(&server).fees().archive_chunked(&ids(101)).await.unwrap_err();
    assert_eq!((stopped.written, stopped.failed), (ids(100), 100..101));
    assert!(!stopped.error.may_have_been_applied());
}

#[tokio::test]
async fn a_chunked_write_goes_on_after_a_207_and_keeps_its_failures() {
    let server = serve([batch(207, 2..=100, not_found("1")), batch(200, [101], json!(null))]).await;
    let outcome = client(&server).fees().update_chunked(&renaming(101)).await.unwrap();
    assert_eq!(outcome.successes().len(), 100);
    assert_eq!(outcome.failures()[0].ids, [id(1)]);
}

#[tokio::test]
async fn a_chunked_write_checks_all_its_inputs_before_sending_any() {
    let server = serve([status(500)]).await;
    let repeated = [renaming(100), renaming(1)].concat();
    let stopped = client(&server).fees().update_chunked(&repeated).await.unwrap_err();
    assert!(stopped.failed.is_empty() && stopped.error.is_invalid_input());
    assert!(received(&server).await.is_empty());
}

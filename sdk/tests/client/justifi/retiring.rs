use feekit::justifi::OptionalFeeType::Platform;
use serde_json::Value;
use wiremock::matchers::method;
use wiremock::{MockServer, ResponseTemplate};

use super::{fees, one, page, record, time};
use crate::support::{received, script, status};

/// The server's time, which is months from the client's.
fn dated(answer: ResponseTemplate, clock: &str) -> ResponseTemplate {
    answer.insert_header("date", format!("Wed, 01 Jul 2026 {clock} GMT"))
}

fn history_at(clock: &str) -> ResponseTemplate {
    dated(page(&[record("active", "2026-01-01")], None), clock)
}

async fn server(reads: Vec<ResponseTemplate>, writes: Vec<ResponseTemplate>) -> MockServer {
    let server = MockServer::builder().start().await;
    script(&server, method("GET"), reads).await;
    script(&server, method("POST"), writes).await;
    server
}

async fn ends_sent(server: &MockServer) -> Vec<Value> {
    let writes = received(server).await.into_iter().filter(|sent| sent.method == "POST");
    writes.map(|sent| sent.body_json::<Value>().unwrap()["effective_end"].take()).collect()
}

#[tokio::test]
async fn an_end_that_passes_in_flight_is_moved_further_out_twice() {
    let reads = ["09:00:00", "09:00:02", "09:00:12"].map(history_at);
    let writes = ["09:00:02", "09:00:12", "09:02:00"].map(|clock| dated(status(422), clock));
    let server = server(reads.into(), writes.into()).await;
    let error = fees(&server).retire(Platform).await.unwrap_err();
    assert_eq!(error.status().unwrap(), 422);
    assert_eq!(
        ends_sent(&server).await,
        ["2026-07-01T09:00:02Z", "2026-07-01T09:00:12Z", "2026-07-01T09:01:12Z"]
    );
}

#[tokio::test]
async fn any_other_refusal_is_not_tried_again() {
    for refusal in [dated(status(422), "09:00:01"), dated(status(403), "09:00:30")] {
        let server = server(vec![history_at("09:00:00")], vec![refusal]).await;
        fees(&server).retire(Platform).await.unwrap_err();
        assert_eq!(ends_sent(&server).await.len(), 1);
    }
}

#[tokio::test]
async fn a_failure_after_the_write_says_that_it_was_applied() {
    let reads = vec![history_at("09:00:00"), status(403)];
    let server = server(reads, vec![one(201, &record("closing", "2026-07-01"))]).await;
    assert!(fees(&server).retire(Platform).await.unwrap_err().may_have_been_applied());
}

#[tokio::test]
async fn the_history_is_read_only_as_far_back_as_now() {
    let ended = record("ended", "2026-01-01").replace("null", r#""2026-02-01T00:00:00Z""#);
    let first = dated(page(&[record("later", "2026-09-01")], Some("second")), "09:00:00");
    let server = server(vec![first, page(&[ended], Some("third"))], vec![status(500)]).await;
    let retirement = fees(&server).retire(Platform).await.unwrap();
    assert_eq!(retirement.created, None);
    assert_eq!(retirement.brought_back_by.len(), 1);
    assert_eq!(retirement.brought_back_by[0].effective_start, time("2026-09-01T00:00:00Z"));
    assert_eq!(received(&server).await.len(), 2);
}

#[tokio::test]
async fn doubt_about_one_create_outlasts_starting_over() {
    for second_read in [status(403), history_at("09:00:05")] {
        let writes = vec![status(503), dated(status(422), "09:00:05"), status(403)];
        let server = server(vec![history_at("09:00:00"), second_read], writes).await;
        let error = fees(&server).retire(Platform).await.unwrap_err();
        assert!(error.is_forbidden() && error.may_have_been_applied(), "{error}");
    }
}

#[tokio::test]
async fn an_end_that_passes_while_a_create_waits_to_be_retried_is_not_sent_again() {
    let reads = vec![history_at("09:00:00"), history_at("09:00:30")];
    let busy = status(429).insert_header("retry-after", "30");
    let server = server(reads, vec![busy, one(201, &record("closing", "2026-07-01"))]).await;
    assert!(fees(&server).retire(Platform).await.unwrap().created.is_some());
    assert_eq!(ends_sent(&server).await, ["2026-07-01T09:00:02Z", "2026-07-01T09:00:40Z"]);
}

#[tokio::test]
async fn a_scheduled_rate_is_ended_and_not_cancelled() {
    for (end, start) in [("00:00:02", "00:00:01"), ("00:00:01", "00:00:00")] {
        let history = dated(page(&[record("scheduled", "2026-08-01")], None), "09:00:00");
        let server = server(vec![history], vec![one(201, &record("closing", "2026-08-01"))]).await;
        let retiring = fees(&server).retire_at(Platform, time(&format!("2026-08-01T{end}Z")));
        assert!(retiring.await.unwrap().created.is_some());
        let create = received(&server).await.remove(1);
        assert!(create.headers.contains_key("idempotency-key"));
        let sent = create.body_json::<Value>().unwrap();
        assert_eq!(sent["effective_start"], format!("2026-08-01T{start}Z"));
    }
}

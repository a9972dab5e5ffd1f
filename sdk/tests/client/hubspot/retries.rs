//! HubSpot's error bodies, and which calls are repeated after them.

use std::time::Duration;

use feekit::hubspot::FeeUpdate;
use serde_json::json;

use super::{answer, builder, client, crating, id, ids, record};
use crate::support::{clock, serve, status};

#[tokio::test]
async fn a_create_that_was_turned_away_waits_as_long_as_its_cause_needs() {
    let limited = |policy| answer(429, json!({ "errorType": "RATE_LIMIT", "policyName": policy }));
    for (refusal, seconds) in [
        (limited("SECONDLY"), 1),
        (limited("TEN_SECONDLY_ROLLING"), 10),
        (limited("TEN_SECONDLY_ROLLING").insert_header("retry-after", "3"), 3),
        (status(423), 2),
        (status(477).insert_header("retry-after", "30"), 30),
    ] {
        let (server, clock) = (serve([refusal, answer(201, record(1))]).await, clock());
        builder(&server)
            .clock(clock.clone())
            .build()
            .unwrap()
            .fees()
            .create(&crating())
            .await
            .unwrap();
        assert_eq!(clock.sleeps(), [Duration::from_secs(seconds)]);
    }

    let server = serve([limited("DAILY")]).await;
    let error = client(&server).fees().get(&id(1)).await.unwrap_err();
    assert_eq!((error.is_rate_limited(), error.attempts()), (true, 1));
}

#[tokio::test]
async fn only_creates_go_unrepeated_after_a_server_error_and_reads_leave_no_doubt() {
    let server = serve([status(524)]).await;
    let fees = client(&server).fees();
    let update = FeeUpdate::new(id(1)).with_label("New");
    for (error, attempts, doubt) in [
        (fees.create(&crating()).await.err(), 1, true),
        (fees.create_many(&[crating()]).await.err(), 1, true),
        (fees.update(&update).await.err(), 4, true),
        (fees.update_many(&[update]).await.err(), 4, true),
        (fees.archive(&id(1)).await.err(), 4, true),
        (fees.archive_many(&ids(1)).await.err(), 4, true),
        (fees.get_many(&ids(1)).await.err(), 4, false),
        (fees.search().await.err(), 4, false),
    ] {
        let error = error.unwrap();
        assert_eq!((error.attempts(), error.may_have_been_applied()), (attempts, doubt), "{error}");
    }
}

#[tokio::test]
async fn an_error_gives_its_envelope_and_then_each_detail_of_any_shape() {
    let detail = json!({ "message": "No such", "code": "PROPERTY_DOESNT_EXIST", "context": { "propertyName": ["colour"] } });
    let body = json!({ "status": "error", "message": "Not valid", "category": "VALIDATION_ERROR", "correlationId": "c1", "errors": [detail, "plain", 7] });
    let server = serve([answer(400, body)]).await;
    let error = client(&server).fees().create(&crating()).await.unwrap_err();

    let [envelope, detail, plain] = error.vendor_errors() else { panic!("{error}") };
    assert_eq!(
        (envelope.category.as_deref(), envelope.code.as_deref()),
        (Some("VALIDATION_ERROR"), None)
    );
    assert_eq!(
        (detail.code.as_deref(), detail.field.as_deref()),
        (Some("PROPERTY_DOESNT_EXIST"), Some("colour"))
    );
    assert_eq!((plain.message.as_deref(), error.request_id()), (Some("plain"), Some("c1")));
}

use feekit::ErrorKind;
use feekit::justifi::*;
use wiremock::MockServer;
use wiremock::matchers::method;

use super::{fees, fees_as, one, page, record, time};
use crate::support::{received, reply, script, serve, status, targets};

fn platform_fee() -> NewFeeConfiguration {
    NewFeeConfiguration::new(FeeType::Platform, Pricing::new("1.250".parse().unwrap()))
}

async fn keys(server: &MockServer) -> Vec<String> {
    let requests = received(server).await;
    requests.iter().map(|sent| sent.headers["idempotency-key"].to_str().unwrap().into()).collect()
}

#[tokio::test]
async fn a_create_keeps_one_key_across_its_retries_and_the_next_gets_another() {
    let server = serve([status(503), status(409), one(201, &record("a", "2026-03-01"))]).await;
    let fees = fees(&server);
    fees.create(&platform_fee()).await.unwrap();
    fees.create(&platform_fee()).await.unwrap();
    let keys = keys(&server).await;
    assert_eq!(keys[1..3], [keys[0].clone(), keys[0].clone()]);
    assert_ne!(keys[3], keys[0]);
}

#[tokio::test]
async fn a_lasting_409_may_have_been_applied_and_a_422_is_final() {
    let refusal = |code: &str| format!(r#"{{"error":{{"code":"{code}","message":"No"}}}}"#);
    let server = serve([reply(409, refusal("idempotency_request_in_progress"))]).await;
    let error = fees(&server).create(&platform_fee()).await.unwrap_err();
    assert_eq!((error.attempts(), error.may_have_been_applied()), (4, true));
    assert_eq!(ErrorCode::of(&error), Some(ErrorCode::IdempotencyRequestInProgress));

    let server = serve([reply(422, refusal("brand_new"))]).await;
    let error = fees(&server).create(&platform_fee()).await.unwrap_err();
    assert_eq!((error.attempts(), error.may_have_been_applied()), (1, false));
    assert_eq!(ErrorCode::of(&error), Some("brand_new".into()));
}

#[tokio::test]
async fn an_error_body_of_another_shape_keeps_its_status() {
    for body in ["<html>", "[]", r#"{"error":"nope"}"#] {
        let server = serve([reply(404, body)]).await;
        let error = fees(&server).get(FeeType::Platform).await.unwrap_err();
        assert!(error.is_not_found() && ErrorCode::of(&error).is_none(), "{error}");
    }
}

#[tokio::test]
async fn a_bad_key_or_page_size_is_not_sent() {
    let server = serve([one(201, &record("a", "2026-03-01"))]).await;
    let fees = fees(&server);
    for key in ["", "  ", "line\nbreak", &"k".repeat(101)] {
        let error = fees.create_with_key(&platform_fee(), &key.into()).await.unwrap_err();
        assert!(error.is_invalid_input(), "{key:?}");
    }
    for limit in [0, 101] {
        assert!(fees.list().limit(limit).await.unwrap_err().is_invalid_input());
    }
    fees.create_with_key(&platform_fee(), &"k".repeat(100).into()).await.unwrap();
    assert_eq!(keys(&server).await, ["k".repeat(100)]);
}

#[tokio::test]
async fn a_create_sends_every_digit_and_whole_seconds() {
    let server = serve([one(201, &record("a", "2026-03-01"))]).await;
    let pricing = Pricing::new("0.12345678901234567890".parse().unwrap()).with_fee_cap_cents(0);
    let (start, end) = (time("2026-05-01T10:00:00.9+02:00"), time("2026-06-01T00:00:00.5Z"));
    let new = NewFeeConfiguration::ending_at(OptionalFeeType::Platform, pricing, end);
    let created = fees(&server).create(&new.with_effective_start(start)).await.unwrap();
    assert_eq!(created.variable_rate.to_string(), "1.250");
    assert_eq!(
        String::from_utf8_lossy(&received(&server).await[0].body),
        concat!(
            r#"{"variable_rate":0.12345678901234567890,"fee_cap_cents":0,"#,
            r#""effective_start":"2026-05-01T08:00:00Z","effective_end":"2026-06-01T00:00:00Z"}"#
        )
    );
}

#[tokio::test]
async fn an_unknown_fee_type_or_field_is_still_read() {
    let novel = record("a", "2026-03-01").replace(r#""platform""#, r#""jcb_brand_ecomm","new":1"#);
    let server = serve([page(&[novel], None)]).await;
    let fee_type = fees(&server).list().await.unwrap().items.remove(0).fee_type;
    assert_eq!((fee_type.as_str(), fee_type.to_optional()), ("jcb_brand_ecomm", None));
}

#[tokio::test]
async fn a_stream_escapes_its_cursor_and_will_not_end_early_in_silence() {
    let dead_end = r#"{"data":[],"page_info":{"has_previous":true,"has_next":true}}"#;
    let first = page(&[record("a", "2026-04-01")], Some("a+b/c=="));
    let server = serve([first, reply(200, dead_end)]).await;
    let mut stream = fees(&server).scheduled().limit(1).stream();
    assert_eq!(stream.try_next().await.unwrap().unwrap().id.as_str(), "a");
    let error = stream.try_next().await.unwrap_err();
    assert_eq!((error.kind(), error.json_path()), (ErrorKind::Unreadable, Some("page_info")));
    assert_eq!(
        targets(&server).await[1],
        "/v1/sub_accounts/acc_shop/fee_configurations/scheduled?limit=1&after_cursor=a%2Bb%2Fc%3D%3D"
    );
}

#[tokio::test]
async fn a_secret_that_the_token_route_quotes_stays_out_of_the_error() {
    let server = MockServer::builder().start().await;
    let echo = r#"{"error":{"code":"not_authenticated","message":"sandbox-secret is wrong"}}"#;
    script(&server, method("POST"), [reply(401, echo)]).await;
    let credentials = Credentials::client("sandbox-client", "sandbox-secret");
    let fees = fees_as(&server, credentials.clone());
    let error = fees.list().await.unwrap_err();
    assert!(error.is_unauthorized());
    assert_eq!(ErrorCode::of(&error), Some(ErrorCode::NotAuthenticated));
    let shown = format!("{error} {error:?} {fees:?} {credentials:?}");
    assert!(shown.contains("is wrong") && !shown.contains("sandbox-secret"), "{shown}");
}

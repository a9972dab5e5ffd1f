//! JustiFi's error codes and request ids.

use feekit::justifi::{ErrorCode, FeeType};

use super::{fees, one, record};
use crate::support::{reply, serve};

#[tokio::test]
async fn the_codes_that_justifis_clients_know_are_recognized() {
    for (status, code) in
        [(422, "invalid_parameter"), (422, "unexpected_parameter"), (500, "internal_server_error")]
    {
        let server = serve([reply(status, format!(r#"{{"error":{{"code":"{code}"}}}}"#))]).await;
        let known = ErrorCode::of(&fees(&server).list().await.unwrap_err()).unwrap();
        assert!(known.as_str() == code && !matches!(known, ErrorCode::Unrecognized(_)), "{code}");
    }
}

#[tokio::test]
async fn an_error_that_is_only_text_is_a_code_if_it_is_a_known_code() {
    for (text, code) in [("not_authorized", Some(ErrorCode::NotAuthorized)), ("Go away", None)] {
        let server = serve([reply(403, format!(r#"{{"error":"{text}"}}"#))]).await;
        let error = fees(&server).list().await.unwrap_err();
        assert_eq!(ErrorCode::of(&error), code);
        assert_eq!(error.vendor_errors()[0].message.as_deref(), Some(text));
    }
}

#[tokio::test]
async fn the_request_id_is_read_from_a_success_and_from_a_refusal() {
    let found = one(200, &record("a", "2026-01-01")).insert_header("request-id", "req_1");
    let server = serve([found, reply(404, "").insert_header("request-id", "req_2")]).await;
    let get = || fees(&server).get(FeeType::Platform);
    assert_eq!(get().with_response().await.unwrap().request_id(), Some("req_1"));
    assert_eq!(get().await.unwrap_err().request_id(), Some("req_2"));
}

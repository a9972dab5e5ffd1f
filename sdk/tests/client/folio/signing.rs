//! The header on the wire. The fixed vectors are tested beside the signer.

use feekit::folio::{Client, Credentials};

use super::{builder, credentials};
use crate::support::{received, reply, serve, status};

#[tokio::test]
async fn each_attempt_is_signed_afresh_by_the_clients_clock() {
    let server = serve([status(503).insert_header("retry-after", "40"), reply(200, "{}")]).await;
    let client = builder(&server, credentials().member_id("ops@acme")).build().unwrap();
    client.billing_plans(&"ACME".into()).list().await.unwrap();

    let requests = received(&server).await;
    let fields = |attempt: usize| -> Vec<&str> {
        requests[attempt].headers["authorization"].to_str().unwrap().split(',').collect()
    };
    let (first, second) = (fields(0), fields(1));
    assert_eq!(first[..2], ["FOLIOWS FOLIOWS_API_KEY=sandbox-key", "FOLIOWS_MEMBER_ID=ops@acme"]);
    assert_eq!(first[3], "FOLIOWS_TIMESTAMP=2026-03-01T12%3A00%3A00.000%2B00%3A00");
    assert!(second[3].starts_with("FOLIOWS_TIMESTAMP=2026-03-01T12%3A00%3A4"), "{second:?}");
    assert_ne!(first[2], second[2]);
}

#[test]
fn credentials_that_would_break_the_header_are_refused_without_being_shown() {
    for (credentials, subject) in [
        (Credentials::api_key("", "hunter2"), "the API key"),
        (Credentials::api_key("hunter2,X=1", "s"), "the API key"),
        (Credentials::api_key("hunter2\n", "s"), "the API key"),
        (Credentials::api_key("k", ""), "the secret"),
        (Credentials::api_key("k", "hunter2\n"), "the secret"),
        (Credentials::api_key("k", "hunter2").member_id("\"a\""), "the member id"),
    ] {
        let shown = format!("{credentials:?}");
        let error = Client::builder("http://127.0.0.1/restapi", credentials).build().unwrap_err();
        assert!(error.is_invalid_input() && error.to_string().starts_with(subject), "{error}");
        assert!(!format!("{shown} {error:?}").contains("hunter2"));
    }
}

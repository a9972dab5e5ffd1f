//! Compressed responses, with the `gzip` feature and without it.

use std::io::Write;

use feekit::ErrorKind;
use feekit::http::Method;
use flate2::write::GzEncoder;
use wiremock::ResponseTemplate;

use crate::addepar::{builder, client, one_fee};
use crate::support::{received, serve, status};

const FEE: &[u8] = br#"{"data":{"id":"1","attributes":{"name":"Custody"}}}"#;

fn compress(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn encoded(code: u16, encoding: &str, body: Vec<u8>) -> ResponseTemplate {
    status(code).insert_header("content-encoding", encoding).set_body_bytes(body)
}

#[tokio::test]
async fn only_the_feature_asks_for_gzip_and_a_users_header_wins() {
    let server = serve([one_fee()]).await;
    client(&server).fees().get(&"1".into()).await.unwrap();
    let plain = builder(&server.uri()).header("accept-encoding", "identity").build().unwrap();
    plain.fees().get(&"1".into()).await.unwrap();

    let requests = received(&server).await;
    let asked = |at: usize| requests[at].headers.get("accept-encoding").map(|v| v.as_bytes());
    assert_eq!(asked(0), cfg!(feature = "gzip").then_some(&b"gzip"[..]));
    assert_eq!(asked(1).unwrap(), b"identity");
}

#[tokio::test]
async fn a_raw_call_that_names_its_own_encoding_gets_the_bytes_as_sent() {
    let server = serve([encoded(200, "gzip", compress(FEE))]).await;
    let call = client(&server).raw(Method::GET, "/v1/fees/1").header("accept-encoding", "gzip");
    assert_eq!(*call.await.unwrap().body(), compress(FEE));
}

#[tokio::test]
async fn an_encoding_that_cannot_be_read_is_named() {
    let server = serve([encoded(200, "br", vec![0x1b, 0x03])]).await;
    let error = client(&server).fees().get(&"1".into()).await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unreadable);
    assert!(error.to_string().contains(r#"the Content-Encoding "br""#), "{error}");
}

#[cfg(feature = "gzip")]
mod with_the_feature {
    use super::*;
    use crate::addepar::flat_fee;

    #[tokio::test]
    async fn successes_and_refusals_are_decompressed() {
        let refusal = compress(br#"{"errors":[{"detail":"Taken"}]}"#);
        let two_members = [compress(&FEE[..9]), compress(&FEE[9..])].concat();
        let server = serve([
            encoded(200, "GZIP", two_members),
            encoded(409, "x-gzip", refusal),
            encoded(204, "gzip", Vec::new()),
        ])
        .await;
        let fees = client(&server).fees();

        let response = fees.get(&"1".into()).with_response().await.unwrap();
        assert_eq!(response.body().attributes.name, "Custody");
        for stale in ["content-encoding", "content-length"] {
            assert!(!response.headers().contains_key(stale));
        }
        assert!(fees.create(&flat_fee()).await.unwrap_err().to_string().ends_with("409: Taken"));
        fees.delete(&"1".into()).await.unwrap();
    }

    #[tokio::test]
    async fn the_size_limit_counts_decompressed_bytes() {
        let zeros = |count| encoded(200, "gzip", compress(&vec![0; count]));
        let server = serve([zeros(20_000), zeros(20_001), zeros(1 << 20)]).await;
        let client = builder(&server.uri()).max_response_bytes(20_000).build().unwrap();

        assert_eq!(client.raw(Method::GET, "/v1/fees").await.unwrap().body().len(), 20_000);
        for _ in 0..2 {
            let error = client.raw(Method::GET, "/v1/fees").await.unwrap_err();
            assert!(error.to_string().contains("`max_response_bytes` of 20000"), "{error}");
            assert_eq!(error.response().unwrap().body().len(), 20_000);
        }
    }

    #[tokio::test]
    async fn a_damaged_body_is_never_taken_for_the_response() {
        let whole = compress(br#"{"data":[{"id":"1"}]}"#);
        let (cut, mut wrong_checksum) = (whole[..whole.len() - 4].to_vec(), whole.clone());
        wrong_checksum[whole.len() - 8] ^= 1;
        for body in [cut, wrong_checksum] {
            let server =
                serve([encoded(201, "gzip", body.clone()), encoded(400, "gzip", body)]).await;
            let fees = client(&server).fees();
            let error = fees.create(&flat_fee()).await.unwrap_err();
            assert_eq!(
                (error.kind(), error.may_have_been_applied()),
                (ErrorKind::Unreadable, true)
            );
            assert!(error.to_string().contains("not valid gzip"), "{error}");
            let error = fees.create(&flat_fee()).await.unwrap_err();
            assert_eq!((error.kind(), error.may_have_been_applied()), (ErrorKind::Refused, false));
        }
    }
}

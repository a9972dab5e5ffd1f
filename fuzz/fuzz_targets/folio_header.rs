//! An `Authorization` header, in which `$S` and `$T` stand for a good signature and timestamp.
//! The same input is also signed as a timestamp.
#![no_main]

use std::sync::LazyLock;

use feekit_fuzz::sandbox::{ORIGIN, Sandbox};
use feekit_fuzz::signature::{escape, header, sign};
use http::Request;

const PATH: &str = "/restapi/firms/TESTFIRMID/billingplans";

static SANDBOX: LazyLock<Sandbox> = LazyLock::new(Sandbox::default);

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (url, now) = (format!("{ORIGIN}{PATH}"), feekit::Utc::now());
    let timestamp = now.format("%Y-%m-%dT%H:%M:%S+00:00").to_string();
    let signature = escape(sign("GET", &url, &timestamp, b"").as_bytes());
    let good = header("GET", &url, &timestamp, b"");
    static GOOD_PASSES: std::sync::Once = std::sync::Once::new();
    GOOD_PASSES.call_once(|| assert!(is_accepted(&good, &signature)));

    let sent = input.replace("$S", &signature).replace("$T", &escape(timestamp.as_bytes()));
    if is_accepted(&sent, &signature) {
        assert!(input.contains("$S"), "accepted without the signature: {sent}");
    }
    if is_accepted(&header("GET", &url, input, b""), &signature) {
        let signed_at = feekit::DateTime::parse_from_rfc3339(input).unwrap().to_utc();
        assert!((signed_at - now).num_minutes().abs() <= 15, "accepted at {now}: {input}");
    }
});

fn is_accepted(authorization: &str, signature: &str) -> bool {
    let request = Request::get(PATH).header("authorization", authorization).body(Vec::new());
    let Ok(request) = request else { return false };
    let answer = SANDBOX.send(request);
    assert!(matches!(answer.status, 200 | 401 | 403), "{answer:?}");
    let told = format!("{answer:?}");
    assert!(!told.contains("sandbox-secret") && !told.contains(signature), "{told}");
    answer.status == 200
}

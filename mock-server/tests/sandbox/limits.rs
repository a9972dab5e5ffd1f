//! The limits on bodies, depth and sandboxes.

use feekit_mock::ErrorKind;

use crate::client::assert_contains;
use crate::records::{FEES, empty_sandbox, fee_fixtures, new_fee};
use crate::wire::{connect, exchange, head};

const TEN_MIB: usize = 10 << 20;

fn padded(json: String, length: usize) -> String {
    let padding = " ".repeat(length - json.len());
    json + &padding
}

#[test]
fn a_vendor_body_may_have_ten_mebibytes_and_no_more() {
    let (_sandbox, client) = empty_sandbox();
    client.post(FEES, padded(new_fee("Fits"), TEN_MIB)).expect(201);
    for path in [FEES, "/nowhere", "/__sandbox/clock/advance"] {
        client.post(path, padded(new_fee("Over"), TEN_MIB + 1)).expect_sandbox_error(413, "10 MiB");
    }
    assert_eq!(client.fee_names(), ["Fits"]);
}

#[test]
fn a_chunked_body_has_the_same_limit() {
    let (sandbox, _) = empty_sandbox();
    for (length, parts) in
        [(TEN_MIB, ["HTTP/1.1 201", "/v1/fees/1"]), (TEN_MIB + 1, ["HTTP/1.1 413", "10 MiB"])]
    {
        let head = head("POST", FEES, &["Transfer-Encoding: chunked"]);
        let request =
            format!("{head}{length:x}\r\n{}\r\n0\r\n\r\n", padded(new_fee("Chunked"), length));
        let answer = exchange(connect(sandbox.url()), &request).unwrap();
        parts.into_iter().for_each(|part| assert_contains(&answer, part));
    }
}

#[test]
fn a_client_that_asks_first_is_refused_before_it_sends_the_body() {
    let (sandbox, _) = empty_sandbox();
    for (method, path, length, limit) in [
        ("POST", FEES, TEN_MIB + 1, "10 MiB"),
        ("PUT", "/__sandbox/state", (1 << 30) + 1, "1 GiB"),
        ("POST", "/s/job/__sandbox/fixtures/", (1 << 30) + 1, "1 GiB"),
    ] {
        let request =
            head(method, path, &["Expect: 100-continue", &format!("Content-Length: {length}")]);
        let answer = exchange(connect(sandbox.url()), &request).unwrap();
        assert!(answer.starts_with("HTTP/1.1 413"), "{answer}");
        assert_contains(answer, limit);
    }
}

#[test]
fn fixtures_may_be_larger_than_a_vendor_body() {
    let (_sandbox, client) = empty_sandbox();
    client.post("/__sandbox/fixtures", padded(fee_fixtures([1]), TEN_MIB + 1)).expect(204);
    assert_eq!(client.fee_names(), ["Fee 1"]);
}

#[test]
fn json_may_have_64_levels_and_no_more() {
    let (_sandbox, client) = empty_sandbox();
    let fee_with_depth = |depth: usize| {
        let nested = "[".repeat(depth - 1) + &"]".repeat(depth - 1);
        new_fee("Deep").replacen('{', &format!(r#"{{"meta":{nested},"#), 1)
    };
    client.post(FEES, fee_with_depth(64)).expect(201);
    client.create_fee(&format!("\"{}", "[".repeat(65)));
    for path in [FEES, "/__sandbox/fixtures"] {
        for depth in [65, 100_000] {
            client.post(path, fee_with_depth(depth)).expect_sandbox_error(400, "64 levels");
        }
    }
}

#[test]
fn a_vendor_body_may_have_half_a_million_values_and_no_more() {
    let (_sandbox, client) = empty_sandbox();
    // The list, and the 16 values of the fee with its envelope.
    let fee_with_values = |count: usize| {
        let zeros = vec!["0"; count - 17].join(",");
        new_fee("Wide").replacen('{', &format!(r#"{{"meta":[{zeros}],"#), 1)
    };
    client.post(FEES, fee_with_values(500_000)).expect(201);
    for client in [client.without("authorization"), client] {
        client.post(FEES, fee_with_values(500_001)).expect_sandbox_error(413, "500000 values");
    }
}

#[test]
fn a_server_holds_ten_thousand_sandboxes() {
    let (sandbox, client) = empty_sandbox();
    (0..10_000).for_each(|number| drop(sandbox.named(&number.to_string()).unwrap()));
    client.get("/s/more/v1/fees").expect_sandbox_error(429, "10000 sandboxes");
    assert_eq!(sandbox.named("more").unwrap_err().kind(), ErrorKind::TooManySandboxes);
    client.get("/s/9999/v1/fees").expect(200);
    client.get(FEES).expect(200);

    client.delete("/s/0/__sandbox").expect(204);
    client.get("/s/more/v1/fees").expect(200);
}

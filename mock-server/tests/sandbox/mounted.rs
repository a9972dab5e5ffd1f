//! A sandbox on a user's own wiremock server.

use std::time::{Duration, Instant};

use feekit_mock::{Builder, Fault, RequestFilter, Sandbox};
use wiremock::matchers::path;
use wiremock::{Mock, MockServer, ResponseTemplate};

use crate::client::{Client, assert_contains};
use crate::records::{FEES, NOW, new_fee, time};

async fn mounted(builder: Builder) -> (MockServer, Sandbox, Client) {
    let server = MockServer::start().await;
    let sandbox = builder.empty().now(time(NOW)).mount(&server).await.unwrap();
    let client = Client::addepar(&server.uri());
    (server, sandbox, client)
}

fn teapot(on: &str) -> Mock {
    Mock::given(path(on)).respond_with(ResponseTemplate::new(418))
}

#[tokio::test]
async fn it_serves_vendors_control_routes_and_named_sandboxes() {
    let (server, sandbox, client) = mounted(Sandbox::builder()).await;
    assert_eq!(sandbox.url(), server.uri());
    client.create_fee("Mounted");
    let page = client.get("/v1/fees?page[limit]=1").expect(200);
    assert_eq!(page.json()["meta"]["page"]["limit"], 1);
    assert_eq!(page.header("date"), Some("Sun, 01 Feb 2026 00:00:00 GMT"));
    assert_eq!(page.header("content-type"), Some("application/vnd.api+json"));
    sandbox.assert_received(&RequestFilter::new().vendor("addepar"), 2);

    client.get("/s/job/v1/fees/1").expect(404);
    client.get("/v1/feez").expect(501);
    client.post(FEES, " ".repeat((10 << 20) + 1)).expect_sandbox_error(413, "10 MiB");
    client.header("host", "evil.example.test").post("/__sandbox/reset", "").expect(403);
    client.post("/__sandbox/reset", "").expect(204);
    assert!(client.fee_names().is_empty());
}

#[tokio::test]
async fn excluded_and_foreign_routes_reach_the_users_stubs() {
    let (server, sandbox, client) =
        mounted(Sandbox::builder().leave_to_stubs("delete", "/v1/fees/*")).await;
    for route in ["/v1/fees/1", "/s/job/v1/fees/1", "/webhooks"] {
        teapot(route).expect(1).mount(&server).await;
        client.delete(route).expect(418);
    }
    client.create_fee("Ours");
    client.get("/v1/fees/1").expect(200);
    sandbox.assert_received(&RequestFilter::new().method("DELETE"), 0);
    server.verify().await;
}

#[tokio::test]
#[should_panic(expected = "Verifications failed")]
async fn an_unmet_expectation_fails_as_usual() {
    let (server, _sandbox, client) = mounted(Sandbox::builder().leave_to_stubs("*", FEES)).await;
    teapot(FEES).expect(2).mount(&server).await;
    client.get(FEES);
}

#[tokio::test]
async fn a_scoped_stub_ends_without_taking_the_sandbox_with_it() {
    let (server, _sandbox, client) =
        mounted(Sandbox::builder().leave_to_stubs("*", "/v1/fees/1")).await;
    let guard = teapot("/v1/fees/1").expect(1).mount_as_scoped(&server).await;
    client.create_fee("Before");
    client.get("/v1/fees/1").expect(418);
    assert_eq!(guard.received_requests().await.len(), 1);
    drop(guard);

    assert_eq!(client.get("/v1/fees/1").expect(404).text, "");
    assert_eq!(client.fee_names(), ["Before"]);
}

#[tokio::test]
async fn connection_faults_close_the_connection_before_or_after_the_write() {
    for fault in [Fault::reset(FEES), Fault::truncate(FEES)] {
        let (_server, sandbox, client) = mounted(Sandbox::builder()).await;
        sandbox.add_fault(fault.clone().skip(1)).unwrap();
        client.create_fee("Skipped");
        client.try_send("POST", FEES, new_fee("Before")).unwrap_err();
        sandbox.add_fault(fault.after_write()).unwrap();
        client.try_send("POST", FEES, new_fee("After")).unwrap_err();
        assert_eq!(client.fee_names(), ["Skipped", "After"]);
    }
}

#[tokio::test]
async fn status_and_delay_faults_work() {
    let (_server, sandbox, client) = mounted(Sandbox::builder()).await;
    let delay = Duration::from_millis(80);
    sandbox.add_fault(Fault::status(FEES, 503).delayed_by(delay)).unwrap();
    let sent = Instant::now();
    client.get(FEES).expect(503);
    assert!(sent.elapsed() >= delay);
}

#[tokio::test]
async fn options_that_cannot_apply_are_refused() {
    let server = MockServer::start().await;
    assert_contains(Sandbox::builder().port(1).mount(&server).await.unwrap_err(), "no host, port");
    let never_matches = Sandbox::builder().leave_to_stubs("GET", "v1/fees");
    assert_contains(never_matches.mount(&server).await.unwrap_err(), "can never match \"v1/fees\"");
    assert_contains(
        Sandbox::builder().leave_to_stubs("*", FEES).start().unwrap_err(),
        "needs `mount`",
    );

    Client::addepar(&server.uri()).get(FEES).expect(404);
    let sandbox = Sandbox::mount(&server).await.unwrap();
    assert_eq!(Client::addepar(sandbox.url()).fee_names().len(), 4);
}

#[cfg(feature = "persist")]
#[tokio::test]
async fn its_data_directory_opens_again_once_it_is_dropped() {
    let directory = tempfile::tempdir().unwrap();
    let builder = Sandbox::builder().data_dir(directory.path());
    let (server, sandbox, client) = mounted(builder.clone()).await;
    client.create_fee("Kept");
    assert_contains(builder.clone().start().unwrap_err(), "is in use");
    drop((server, sandbox));
    assert_eq!(Client::addepar(builder.start().unwrap().url()).fee_names(), ["Kept"]);
}

#[cfg(feature = "persist")]
#[tokio::test]
async fn without_a_handle_it_stores_writes_until_another_server_has_written() {
    let directory = tempfile::tempdir().unwrap();
    let builder = Sandbox::builder().data_dir(directory.path());
    let (_server, sandbox, client) = mounted(builder.clone()).await;
    drop(sandbox);
    client.create_fee("Kept");

    let other = builder.clone().start().unwrap();
    client.post(FEES, new_fee("Refused")).expect_sandbox_error(507, "another feekit-mock has it");
    Client::addepar(other.url()).create_fee("Other");
    drop(other);
    client.post(FEES, new_fee("Refused")).expect_sandbox_error(507, "has written to it since");
    assert_eq!(Client::addepar(builder.start().unwrap().url()).fee_names(), ["Kept", "Other"]);
}

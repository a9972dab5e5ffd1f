//! The typed methods, checked by what a client then sees over HTTP.

use std::io::Read;
use std::time::Duration;

use feekit_mock::{ErrorKind, Fault, RequestFilter, Sandbox, UnknownParents};

use crate::client::{Client, assert_contains};
use crate::records::{FEES, NOW, SCHEDULES, column, empty_sandbox, time};
use crate::wire;

#[test]
fn the_sample_data_is_as_promised() {
    let sandbox = Sandbox::start().unwrap();
    let client = Client::addepar(sandbox.url());
    let fees = client.get(FEES).json()["data"].take();
    assert_eq!(column(&fees, "/id"), ["1", "2", "3", "4"]);
    assert_eq!(column(&fees, "/attributes/fee_structure"), ["FLAT", "AUM", "AUM", "AUM"]);
    let calculations = [1, 2, 3].map(|index| fees[index]["attributes"]["rate_calculation"].clone());
    assert_eq!(calculations, ["TOP", "MARGINAL_WITH_RANKED_ENTITIES", "MARGINAL"]);
    let links = [0, 1, 2, 3].map(|index| {
        column(&fees[index]["relationships"]["fee_schedules"]["data"], "/id").join(",")
    });
    assert_eq!(links, ["", "", "", "1,2"]);
    assert_eq!(client.get(SCHEDULES).json()["meta"]["page"]["total"], 2);
}

#[test]
fn the_server_stops_with_its_last_handle() {
    let sandbox = Sandbox::start().unwrap();
    let (client, named) = (Client::addepar(sandbox.url()), sandbox.named("job").unwrap());
    let mut open = wire::connect(sandbox.url());
    drop(sandbox);
    client.get(FEES).expect(200);

    open.set_read_timeout(Some(Duration::from_secs(10))).unwrap();
    drop(named);
    assert_eq!(open.read(&mut [0]).unwrap(), 0);
}

#[tokio::test]
async fn it_starts_serves_and_stops_inside_a_single_threaded_runtime() {
    let (sandbox, client) = empty_sandbox();
    assert_eq!(client.create_fee("Async"), "1");
    drop(sandbox);
}

#[test]
fn clock_methods_move_the_time_that_clients_see() {
    let (sandbox, client) = empty_sandbox();
    let date = || client.get(FEES).header("date").unwrap().to_owned();
    assert_eq!(sandbox.clock().unwrap().now, time(NOW));
    assert!(sandbox.advance_clock(Duration::from_secs(90)).unwrap().frozen);
    assert_eq!(date(), "Sun, 01 Feb 2026 00:01:30 GMT");

    assert!(!sandbox.run_clock_from(time("2031-01-01T05:00:00Z")).unwrap().frozen);
    assert_contains(date(), "01 Jan 2031 05:");
    assert!(sandbox.freeze_clock_at(time("2020-03-02T01:00:00Z")).unwrap().frozen);
    assert_eq!(sandbox.advance_clock(Duration::MAX).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(date(), "Mon, 02 Mar 2020 01:00:00 GMT");
}

#[test]
fn settings_come_from_the_builder_and_change_all_or_nothing() {
    let builder = Sandbox::builder().no_auth().all_quirks().unknown_parents(UnknownParents::Create);
    let sandbox = builder.start().unwrap();
    let settings = sandbox.settings().unwrap();
    assert!(settings.quirks.contains("addepar.internal_links"));
    assert_eq!(settings.unknown_parents, UnknownParents::Create);

    let refused = sandbox.update_settings(|settings| {
        settings.auth = true;
        settings.quirks.insert("typo".to_owned());
    });
    assert_contains(refused.unwrap_err(), "unknown quirk \"typo\"");
    Client::at(sandbox.url()).get(FEES).expect(200);
    sandbox.update_settings(|settings| settings.auth = true).unwrap();
    Client::at(sandbox.url()).get(FEES).expect(401);
}

#[test]
fn faults_and_requests_are_listed_and_cleared() {
    let (sandbox, client) = empty_sandbox();
    sandbox.add_fault(Fault::status(FEES, 502).times(3)).unwrap();
    client.get(FEES).expect(502);
    assert_eq!(sandbox.faults().unwrap(), [Fault::status(FEES, 502).times(2)]);
    sandbox.clear_faults().unwrap();
    sandbox.clear_requests().unwrap();

    client.get(FEES).expect(200);
    let requests = sandbox.requests(&RequestFilter::new()).unwrap();
    assert_eq!(
        requests.iter().map(|request| (request.id, request.status)).collect::<Vec<_>>(),
        [(2, Some(200))]
    );
}

#[test]
fn named_handles_are_listed_and_removed() {
    let (sandbox, _) = empty_sandbox();
    let (second, first) = (sandbox.named("b").unwrap(), sandbox.named("a").unwrap());
    assert_eq!(first.url(), format!("{}/s/a", sandbox.url()));
    assert_eq!(sandbox.names(), ["a", "b"]);
    let client = Client::addepar(second.url());
    client.create_fee("Gone");

    second.remove().unwrap();
    assert_eq!(sandbox.names(), ["a"]);
    assert!(client.fee_names().is_empty());
    assert_eq!(sandbox.named("../x").unwrap_err().kind(), ErrorKind::Invalid);
    assert_contains(sandbox.remove().unwrap_err(), "reset it instead");
}

#[test]
fn debug_output_holds_no_secret() {
    let fixtures = r#"{"addepar":{"credentials":{"tokens":[{"token":"hunter2"}]}}}"#;
    let builder = Sandbox::builder().admin_token("hunter2").fixtures(fixtures);
    let shown = format!("{builder:?} {:?}", builder.clone().start().unwrap());
    assert!(!shown.contains("hunter2") && !shown.contains("104, 117"), "{shown}");
}

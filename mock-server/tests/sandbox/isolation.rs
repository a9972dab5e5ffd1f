//! Many sandboxes on one server, and many writers in one sandbox.

use std::collections::BTreeSet;
use std::io::{ErrorKind, Read, Write};
use std::sync::{Barrier, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use feekit_mock::{Builder, Fault, RequestFilter, Sandbox};
use serde_json::json;

use crate::client::{Client, assert_contains};
use crate::records::{FEES, SCHEDULES, column, empty_sandbox, new_schedule};
use crate::wire;

/// Runs `job` on this many threads, which start together.
pub(crate) fn in_parallel<T: Send>(threads: usize, job: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let (start, job) = (&Barrier::new(threads), &job);
    thread::scope(|scope| {
        let spawn = |number| {
            scope.spawn(move || {
                start.wait();
                job(number)
            })
        };
        let running: Vec<_> = (0..threads).map(spawn).collect();
        running.into_iter().map(|thread| thread.join().unwrap()).collect()
    })
}

#[test]
fn two_hundred_clients_see_only_their_own_data_clock_faults_and_journal() {
    let (sandbox, default) = empty_sandbox();
    let clients = in_parallel(200, |number| {
        let client = match number % 2 {
            0 => Client::addepar(&format!("{}/s/job-{number}", sandbox.url())),
            _ => default.header("x-sandbox", &format!("job-{number}")),
        };
        assert_eq!(client.create_fee(&format!("Fee {number}")), "1");
        client
            .put("/__sandbox/clock", json!({"now": format!("{}-01-01", 3000 + number)}))
            .expect(200);
        client.post("/__sandbox/faults", json!({"path": "*", "status": 400 + number})).expect(201);
        client
    });
    in_parallel(200, |number| {
        let client = &clients[number];
        let failed = client.get(FEES);
        assert_eq!(usize::from(failed.status), 400 + number);
        assert!(failed.header("date").unwrap().contains(&(3000 + number).to_string()));
        assert_eq!(client.fee_names(), [format!("Fee {number}")]);
        let journal = client.get("/__sandbox/requests").json();
        assert_eq!(column(&journal["requests"], "/method"), ["POST", "GET", "GET"]);
    });
    sandbox.assert_received(&RequestFilter::new(), 0);
    assert!(default.fee_names().is_empty());
}

#[test]
fn the_prefix_wins_over_the_header_and_both_name_the_same_sandbox() {
    let (sandbox, client) = empty_sandbox();
    Client::addepar(&format!("{}/s/a", sandbox.url())).header("x-sandbox", "b").create_fee("In a");
    assert_eq!(client.get("/__sandbox/sandboxes").json(), json!({"sandboxes": ["a"]}));
    assert_eq!(client.header("x-sandbox", "a").fee_names(), ["In a"]);
    assert_eq!(client.get("/s/a/api/v1/fees/1").json()["data"]["links"]["self"], "/v1/fees/1");
}

#[test]
fn an_absolute_link_keeps_the_prefix_and_starts_with_the_public_url() {
    let proxied = "https://fees.example.test/mock";
    for public_url in [None, Some(proxied)] {
        let builder = public_url.into_iter().fold(Sandbox::builder(), Builder::public_url);
        let sandbox = builder.start().unwrap();
        let path = "/s/job/crm/v3/objects/fees?";
        let page = Client::new(&sandbox).get(&format!("{path}limit=1")).expect(200).json();
        let start = format!("{}{path}", public_url.unwrap_or(sandbox.url()));
        assert_contains(&page["paging"]["next"]["link"], &format!("\"{start}"));
    }
}

#[test]
fn settings_resets_and_drops_stay_in_their_sandbox() {
    let (_sandbox, client) = empty_sandbox();
    let [reset, dropped, kept] =
        ["reset", "dropped", "kept"].map(|name| client.header("x-sandbox", name));
    for client in [&reset, &dropped, &kept] {
        client.create_fee("Mine");
    }
    reset.post("/__sandbox/reset", "").expect(204);
    client.delete("/s/dropped/__sandbox").expect(204);
    client.delete("/s/dropped/__sandbox").expect(204);
    assert_eq!([&reset, &dropped, &kept].map(|client| client.fee_names().len()), [0, 0, 1]);

    kept.patch("/__sandbox/settings", json!({"auth": false})).expect(200);
    kept.bearer("wrong").get(FEES).expect(200);
    reset.bearer("wrong").get(FEES).expect(401);
}

#[test]
fn a_name_outside_the_alphabet_is_refused() {
    let (sandbox, client) = empty_sandbox();
    for name in ["", "..", "a.b", "%2e%2e", "a%2Fb", &"x".repeat(65)] {
        client.get(&format!("/s/{name}/v1/fees")).expect_sandbox_error(400, "not a sandbox name");
        client.header("x-sandbox", name).get(FEES).expect_sandbox_error(400, "not a sandbox name");
    }
    assert!(sandbox.names().is_empty());
    client.get(&format!("/s/{}/v1/fees", "aZ9_-xyz".repeat(8))).expect(200);
}

#[test]
fn a_delayed_answer_holds_up_nobody() {
    let (sandbox, client) = empty_sandbox();
    sandbox.add_fault(Fault::delay(FEES, Duration::from_secs(3600))).unwrap();
    let mut waiting = wire::connect(sandbox.url());
    waiting.write_all(wire::head("GET", FEES, &[]).as_bytes()).unwrap();
    let sent = Instant::now();
    while !sandbox.faults().unwrap().is_empty() {
        assert!(sent.elapsed() < wire::GIVE_UP, "the fault never fired");
        thread::yield_now();
    }

    client.get("/s/other/v1/fees").expect(200);
    client.get(FEES).expect(200);
    waiting.set_nonblocking(true).unwrap();
    assert_eq!(waiting.read(&mut [0]).unwrap_err().kind(), ErrorKind::WouldBlock);
}

#[test]
fn a_locked_sandbox_holds_up_no_other() {
    let (sandbox, client) = empty_sandbox();
    let mut waiting = wire::connect(sandbox.url());
    let other = client.header("x-sandbox", "other");
    let while_locked = |_: &mut _| {
        waiting.write_all(wire::head("GET", FEES, &[]).as_bytes()).unwrap();
        let (done, outcome) = mpsc::channel();
        thread::spawn(move || {
            other.create_fee("Free");
            done.send([other.get("/__sandbox/clock").status, other.delete("/__sandbox").status])
        });
        assert_eq!(outcome.recv_timeout(wire::GIVE_UP), Ok([200, 204]));
    };
    sandbox.update_settings(while_locked).unwrap();
    assert!(wire::exchange(waiting, "").unwrap().starts_with("HTTP/1.1 200"));
}

#[test]
fn concurrent_writers_keep_names_unique_and_links_consistent() {
    let (_sandbox, client) = empty_sandbox();
    let anchor = client.create_fee("Anchor");
    let contested: Vec<String> =
        (0..16).map(|number| client.create_fee(&format!("Fee {number}"))).collect();
    let created = in_parallel(64, |number| {
        let status =
            client.post(SCHEDULES, new_schedule(&format!("Name {}", number % 8), &anchor)).status;
        // Either the link or the delete may win, but not both.
        let fee = &contested[number / 4];
        let raced = match number % 2 {
            0 => client.delete(&format!("{FEES}/{fee}")),
            _ => client.post(
                &format!("{SCHEDULES}/1/relationships/fees"),
                json!({"data": [{"type": "fees", "id": fee}]}),
            ),
        };
        assert!(matches!(raced.status, 201 | 204 | 400 | 404), "{raced:?}");
        status
    });
    let count = |status| created.iter().filter(|seen| **seen == status).count();
    assert_eq!((count(201), count(409)), (8, 56));

    let links = |path: &str, kind: &str| -> BTreeSet<(String, String)> {
        let records = client.get(path).json()["data"].take();
        let pairs = records.as_array().unwrap().iter().flat_map(|record| {
            let linked = column(&record["relationships"][kind]["data"], "/id");
            linked.into_iter().map(|other| (record["id"].as_str().unwrap().to_owned(), other))
        });
        pairs.collect()
    };
    let from_fees = links(FEES, "fee_schedules").into_iter().map(|(fee, schedule)| (schedule, fee));
    let from_schedules = links(SCHEDULES, "fees");
    assert_eq!(from_fees.collect::<BTreeSet<_>>(), from_schedules);
    assert_eq!(from_schedules.len(), 8 + client.fee_names().len() - 1);
}

#[test]
fn a_request_that_no_route_takes_makes_no_sandbox() {
    let sandbox = feekit_mock::Sandbox::builder().admin_token("sandbox-admin").start().unwrap();
    let anonymous = Client::at(sandbox.url());
    anonymous.get("/s/typo/nothing").expect(501);
    anonymous.header("x-sandbox", "typo").get("/nothing").expect(501);
    anonymous.patch("/s/typo/v1/fees", "{}").expect(405);
    anonymous.get("/s/typo/__sandbox/clock").expect(401);
    anonymous.get("/s/typo/").expect(200);
    assert_eq!(sandbox.names(), [""; 0]);

    // A sandbox that exists still records such a request.
    let named = sandbox.named("job").unwrap();
    anonymous.get("/s/job/nothing").expect(501);
    named.assert_received(&feekit_mock::RequestFilter::new().status(501), 1);
}

//! The dashboard's files, and the control routes that it added. `dashboard-tests` drives the page.

use feekit_mock::Sandbox;
use serde_json::{Value, json};

use crate::client::{Client, assert_contains};

fn data(client: &Client, vendor: &str, collection: &str, rest: &str) -> Value {
    let path = format!("/__sandbox/data?vendor={vendor}&collection={collection}{rest}");
    client.get(&path).expect(200).json()
}

fn ids(page: &Value) -> Vec<&str> {
    let rows = page["rows"].as_array().unwrap();
    rows.iter().map(|row| row["cells"][0]["text"].as_str().unwrap()).collect()
}

#[test]
fn the_files_need_no_token_and_leave_no_trace() {
    let sandbox = Sandbox::builder().admin_token("open-sesame").start().unwrap();
    let client = Client::at(sandbox.url());
    for (path, content_type) in [
        ("/", "text/html"),
        ("/favicon.ico", "image/svg+xml"),
        ("/s/job-7/", "text/html"),
        ("/s/job-7/__sandbox/dashboard/app.js", "text/javascript"),
        ("/__sandbox/dashboard/styles/base.css", "text/css"),
    ] {
        let file = client.get(path).expect(200);
        assert_contains(file.header("content-type").unwrap(), content_type);
        let policy = file.header("content-security-policy").unwrap();
        assert!(policy.starts_with("default-src 'none'") && !policy.contains("unsafe"), "{policy}");
    }
    assert_eq!(client.get("/s/job-7").expect(307).header("location"), Some("job-7/"));
    client.get("/__sandbox/info").expect(401);
    client.get("/__sandbox/data?vendor=addepar&collection=fees").expect(401);

    let admin = client.bearer("open-sesame");
    assert_eq!(admin.get("/__sandbox/requests").json(), json!({"requests": []}));
    assert_eq!(admin.get("/__sandbox/sandboxes").json(), json!({"sandboxes": []}));
    client.post("/", "{}").expect_sandbox_error(501, "POST /");
}

#[test]
fn if_match_keeps_a_sandbox_from_being_made() {
    let sandbox = Sandbox::start().unwrap();
    let client = Client::at(sandbox.url());
    let watcher = client.header("if-match", "*");
    watcher.get("/__sandbox/clock").expect(200);
    watcher.get("/s/job-7/__sandbox/clock").expect_sandbox_error(412, "job-7");
    assert_eq!(client.get("/__sandbox/sandboxes").json(), json!({"sandboxes": []}));

    client.get("/s/job-7/__sandbox/clock").expect(200);
    watcher.get("/s/job-7/__sandbox/clock").expect(200);
    watcher.put("/s/job-7/__sandbox/clock", "{}").expect(400);
}

#[test]
fn every_quirk_and_collection_in_info_is_real() {
    let sandbox = Sandbox::start().unwrap();
    let client = Client::at(sandbox.url());
    let names = |list: &Value| -> Vec<String> {
        list.as_array().unwrap().iter().map(|one| one["name"].as_str().unwrap().into()).collect()
    };
    let info = client.get("/__sandbox/info").expect(200).json();
    let mut quirks = Vec::new();
    for vendor in info["vendors"].as_array().unwrap() {
        quirks.extend(names(&vendor["quirks"]));
        let collections = names(&vendor["collections"]);
        assert!(!collections.is_empty(), "{vendor}");
        for collection in collections {
            assert!(
                data(&client, vendor["name"].as_str().unwrap(), &collection, "")["total"].is_u64()
            );
        }
    }
    quirks.sort();
    let all = client.patch("/__sandbox/settings", json!({"quirks": ["all"]})).json();
    assert_eq!(all["quirks"], json!(quirks));
}

#[test]
fn pages_link_to_each_other() {
    let sandbox = Sandbox::start().unwrap();
    let client = Client::at(sandbox.url());
    for (query, expected_ids, previous_next_last) in [
        ("&limit=1", &["1"][..], json!([null, "2", "4"])),
        ("&limit=2&from=2", &["2", "3"], json!(["1", "4", "4"])),
        ("&limit=2&from=4", &["4"], json!(["2", null, null])),
        ("&limit=2&from=99", &[], json!(["3", null, null])),
    ] {
        let page = data(&client, "addepar", "fees", query);
        assert_eq!(ids(&page), expected_ids);
        assert_eq!(json!([page["previous"], page["next"], page["last"]]), previous_next_last);
        assert_eq!(page["total"], 4);
    }

    let first = data(&client, "folio", "billing_plans", "&limit=1&from=TESTFIRMID");
    assert_eq!(ids(&first), ["1111111111111111"]);
    let next = format!("&limit=1&from={}", first["next"].as_str().unwrap());
    let second = data(&client, "folio", "billing_plans", &next);
    assert_eq!(ids(&second), ["2222222222222222222"]);
}

#[test]
fn a_bad_query_is_named() {
    let sandbox = Sandbox::start().unwrap();
    for (query, cause) in [
        ("collection=fees", "`vendor`"),
        ("vendor=acme&collection=fees", "unknown vendor"),
        ("vendor=addepar&collection=plans", "fees, fee_schedules"),
        ("vendor=addepar&collection=fees&limit=101", "1 to 100"),
        ("vendor=addepar&collection=fees&from=x", "whole numbers"),
    ] {
        let answer = Client::at(sandbox.url()).get(&format!("/__sandbox/data?{query}"));
        answer.expect_sandbox_error(400, cause);
    }
}

#[test]
fn cells_hold_exact_text_within_bounds() {
    let sandbox = Sandbox::start().unwrap();
    let client = Client::at(sandbox.url());
    let tiers = [r#"{"rate": 0.1234567890123456789, "lower_bound": 10.25}"#; 101].join(",");
    let name = "é".repeat(300);
    let fee = format!(r#"{{"name": "{name}", "fee_structure": "AUM", "rate_tiers": [{tiers}]}}"#);
    let fixtures = format!(r#"{{"addepar": {{"fees": [{{"id": "5", "attributes": {fee}}}]}}}}"#);
    client.post("/__sandbox/fixtures", fixtures).expect(204);

    let row = &data(&client, "addepar", "fees", "&from=5")["rows"][0];
    assert_eq!(row["cells"][1]["text"], "é".repeat(250) + "…");
    let tiers = &row["cells"][4];
    assert_eq!(tiers["items"][99], json!(["from 10.25", "0.1234567890123456789"]));
    assert_eq!((&tiers["items"][100], &tiers["more"]), (&Value::Null, &json!(true)));
    assert_contains(row["record"].as_str().unwrap(), r#""rate":0.1234567890123456789"#);

    let schedule = &data(&client, "addepar", "fee_schedules", "")["rows"][0];
    assert_eq!(schedule["cells"][5]["items"], json!([["#4", "Blended Wealth"]]));
}

#[test]
fn a_timeline_holds_the_rates_nearest_to_now() {
    let sandbox = Sandbox::start().unwrap();
    let client = Client::new(&sandbox);
    let set_clock = |now| client.put("/__sandbox/clock", json!({"now": now, "frozen": true}));
    set_clock("2026-02-01").expect(200);
    for day in 1..=25 {
        let start = format!("2026-03-{day:02}T00:00:00Z");
        let rate = json!({"variable_rate": day, "effective_start": start});
        client.post("/v1/sub_accounts/acc_xxx/fee_configurations/platform", rate).expect(201);
    }
    set_clock("2026-03-12").expect(200);

    let lane =
        &data(&client, "justifi", "sub_accounts", "&from=acc_xxx")["timelines"][0]["lanes"][0];
    let spans = lane["spans"].as_array().unwrap();
    let states: Vec<&str> = spans.iter().map(|span| span["state"].as_str().unwrap()).collect();
    assert_eq!(states, [&["retired"; 9][..], &["active"], &["scheduled"; 10]].concat());
    assert_eq!(spans[9]["start"], "2026-03-12T00:00:00Z");
    assert_eq!(json!([lane["more_before"], lane["more_after"]]), json!([true, true]));
}

#[test]
fn a_hubspot_fee_shows_its_links_until_it_is_archived() {
    let sandbox = Sandbox::start().unwrap();
    let client = Client::new(&sandbox);
    client.put("/crm/v4/objects/fees/512/associations/default/invoices/654321", "").expect(200);
    let cells = &data(&client, "hubspot", "fees", "")["rows"][0]["cells"];
    assert_eq!(cells[3]["text"], "64.50");
    assert_eq!(cells[4]["items"], json!([["invoice 654321", ""]]));

    client.delete("/crm/v3/objects/fees/512").expect(204);
    assert_eq!(ids(&data(&client, "hubspot", "fees", "")), ["513"]);
    assert_eq!(ids(&data(&client, "hubspot", "archived_fees", "")), ["512"]);
}

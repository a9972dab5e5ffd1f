//! Warnings, strict mode, and the parts of a request that no handler read.

use std::time::Duration;

use feekit_mock::{Fault, RequestFilter, Sandbox};
use serde_json::{Value, json};

use crate::client::{Client, assert_contains};
use crate::records::{FEES, empty_sandbox, fee, new_fee};

const HEADER: &str = "x-sandbox-warning";

fn codes(sandbox: &Sandbox) -> Vec<String> {
    sandbox.warnings().unwrap().into_iter().map(|warning| warning.code).collect()
}

fn last_messages(sandbox: &Sandbox) -> String {
    let last = sandbox.requests(&RequestFilter::new()).unwrap().pop().unwrap();
    last.warnings.into_iter().map(|warning| warning.message).collect()
}

fn fee_with(key: &str, value: Value) -> Value {
    let mut fee = fee("Doubtful");
    fee[key] = value;
    json!({"data": [fee]})
}

#[test]
fn a_warning_adds_a_header_and_changes_nothing_else() {
    let (sandbox, client) = empty_sandbox();
    let (plain, mut warned) = (client.get(FEES), client.get(&format!("{FEES}?sort=name")));
    assert_eq!(warned.headers.remove(HEADER).unwrap(), "sandbox.ignored_parameter");
    assert_eq!((plain.status, plain.headers, plain.text), (200, warned.headers, warned.text));

    let journal = client.get("/__sandbox/requests").json();
    assert_eq!(journal["requests"][0]["warnings"], json!([]));
    assert_eq!(journal["requests"][1]["warnings"][0]["code"], "sandbox.ignored_parameter");
    assert_contains(last_messages(&sandbox), "`sort`");
}

#[test]
fn each_unread_part_of_a_request_is_named() {
    let (sandbox, client) = empty_sandbox();
    client.create_fee("First");
    let twice = new_fee("Twice").replacen(r#""name":"#, r#""name":"Lost","name":"#, 1);
    let misspelt = fee_with("relationship", json!({"a": 1})).to_string();
    for (method, path, body, code, named) in [
        ("GET", "?limit=1", "", "ignored_parameter", "`limit` (did you mean `page[limit]`?)"),
        ("GET", "/1?a&b&c&d&e&f&g", "", "ignored_parameter", "`d`, `e` and 2 more"),
        ("GET", "?page[limit]=1&page[limit]=2", "", "repeated_parameter", "`page[limit]`"),
        (
            "POST",
            "",
            &misspelt,
            "ignored_key",
            "`data[0].relationship` (did you mean `relationships`?)",
        ),
        ("POST", "", &twice, "repeated_key", "`data.attributes.name`"),
        ("DELETE", "/1", r#"{"data":[]}"#, "ignored_body", "Send no body"),
    ] {
        let response = client.send(method, &format!("{FEES}{path}"), body);
        assert_eq!(response.header(HEADER), Some(&*format!("sandbox.{code}")), "{path} {body}");
        assert_contains(last_messages(&sandbox), named);
    }

    let keyed =
        client.header("idempotency-key", "once").post(&format!("{FEES}?x=1"), new_fee("Keyed"));
    assert_eq!(keyed.header(HEADER), Some("sandbox.ignored_header, sandbox.ignored_parameter"));
}

#[test]
fn names_that_look_alike_are_only_counted_after_the_first_hundred() {
    let (sandbox, client) = empty_sandbox();
    let names: Vec<String> = (0..150).map(|number| format!("%0A{number}")).collect();
    client.get(&format!("{FEES}?{}", names.join("&"))).expect(200);
    assert_contains(last_messages(&sandbox), "(a long or malformed name) and 50 more");
}

#[test]
fn what_loses_nothing_is_no_warning() {
    let (sandbox, client) = empty_sandbox();
    for empty in [json!(null), json!(""), json!([]), json!({})] {
        client.post(FEES, fee_with("unused", empty)).expect(201);
    }
    client.get(&format!("{FEES}?page[limit]=1&page[limit]=1&")).expect(200);
    client.header("idempotency-key", "on-a-read").get(FEES).expect(200);
    client.send("DELETE", &format!("{FEES}/1"), "{}").expect(204);
    client.refresh_addepar_token().expect(200);
    // A refusal already tells the caller that something is wrong.
    client.get(&format!("{FEES}/99?sort=name")).expect(404);
    sandbox.assert_no_warnings();
}

#[test]
fn counts_outlive_the_journal_and_end_with_a_reset() {
    let (sandbox, client) = empty_sandbox();
    (0..3).for_each(|_| drop(client.get(&format!("{FEES}?sort=name"))));
    sandbox.clear_requests().unwrap();
    let listed = client.get("/__sandbox/warnings").expect(200).json();
    let [entry] = &listed["warnings"].as_array().unwrap()[..] else { panic!("{listed}") };
    assert_eq!((&entry["count"], &entry["last_request"]), (&json!(3), &json!("GET /api/v1/fees")));
    assert_eq!(codes(&sandbox.named("other").unwrap()), [""; 0]);

    sandbox.reset().unwrap();
    assert_eq!(codes(&sandbox), [""; 0]);
}

#[test]
fn strict_mode_refuses_and_writes_nothing_unless_the_code_is_allowed() {
    let (sandbox, client) = empty_sandbox();
    client.patch("/__sandbox/settings", json!({"strict": true})).expect(200);
    let (before, doubtful) = (sandbox.export_state().unwrap(), fee_with("extra", json!(1)));
    let refusal = client.post(FEES, &doubtful);
    assert_eq!(refusal.header(HEADER), Some("sandbox.ignored_key"));
    refusal.expect_sandbox_error(
        400,
        "sandbox.ignored_key: The sandbox ignored the key `data[0].extra`",
    );
    assert_eq!(sandbox.export_state().unwrap(), before);

    client.patch("/__sandbox/settings", json!({"allow": ["sandbox.ignored_key"]})).expect(200);
    assert_eq!(
        client.post(FEES, &doubtful).expect(201).header(HEADER),
        Some("sandbox.ignored_key")
    );
    sandbox.assert_no_warnings();
    client.post(&format!("{FEES}?x=1"), &doubtful).expect_sandbox_error(400, "ignored_parameter");
    assert_eq!(client.fee_names(), ["Doubtful"]);

    let typo = client.patch("/__sandbox/settings", json!({"allow": ["nonsense"]}));
    typo.expect_sandbox_error(400, "unknown warning code");
}

#[test]
#[should_panic(
    expected = "sandbox.ignored_parameter (1 request, last GET /api/v1/fees): The sandbox ignored the parameter `sort`."
)]
fn the_assertion_lists_the_warnings() {
    let (sandbox, client) = empty_sandbox();
    client.get(&format!("{FEES}?sort=name"));
    sandbox.assert_no_warnings();
}

#[test]
fn a_fault_hides_a_warning_only_if_the_request_had_no_effect() {
    let (sandbox, client) = empty_sandbox();
    let doubtful = format!("{FEES}?x=1");
    for fault in [Fault::status(FEES, 500), Fault::truncate(FEES)] {
        sandbox.add_fault(fault).unwrap();
        _ = client.try_send("POST", &doubtful, new_fee("Never"));
    }
    assert_eq!(codes(&sandbox), [""; 0]);

    sandbox.add_fault(Fault::reset(FEES).after_write()).unwrap();
    sandbox.add_fault(Fault::delay(FEES, Duration::from_millis(1))).unwrap();
    (0..2).for_each(|_| drop(client.try_send("POST", &doubtful, new_fee("Kept"))));
    assert_eq!(sandbox.warnings().unwrap()[0].count, 2);
}

#[test]
fn a_secret_that_turns_up_as_a_name_is_not_repeated() {
    let (sandbox, client) = empty_sandbox();
    client
        .get(&format!("{FEES}?%7B%22client_secret%22:%22hunter2%22%7D&access_token=hunter2"))
        .expect(200);
    let listed = client.get("/__sandbox/warnings").text;
    assert!(listed.contains("`access_token`") && !listed.contains("hunter2"), "{listed}");
    assert!(!last_messages(&sandbox).contains("hunter2"));
}

/// The manual's table is made from the same list as the dashboard's.
#[test]
fn the_manual_lists_every_code() {
    const START: &str =
        "<!-- The rest is generated by `UPDATE_DOCS=1 cargo test --test sandbox the_manual`. -->\n";
    let sandbox = Sandbox::start().unwrap();
    let info = Client::new(&sandbox).get("/__sandbox/info").json();
    let text = |object: &Value, key: &str| object[key].as_str().unwrap().replace('|', r"\|");
    let vendors = info["vendors"].as_array().unwrap().iter();
    let groups = [("sandbox".to_owned(), "Every vendor".to_owned())]
        .into_iter()
        .chain(vendors.map(|vendor| (text(vendor, "name"), text(vendor, "title"))));

    let (mut tables, mut codes) = (String::new(), std::collections::BTreeSet::new());
    let warnings = info["warnings"].as_array().unwrap();
    for (prefix, title) in groups {
        tables += &format!("\n### {title}\n\n| Code | Cause | What to do |\n|---|---|---|\n");
        for warning in
            warnings.iter().filter(|row| text(row, "code").starts_with(&format!("{prefix}.")))
        {
            let [code, cause, advice] = ["code", "cause", "advice"].map(|key| text(warning, key));
            tables += &format!("| `{code}` | {cause} | {advice} |\n");
            codes.insert(code);
        }
    }
    assert_eq!(codes.len(), warnings.len(), "a code is repeated, or has no vendor's prefix");

    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/warnings.md");
    let page = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let (written, generated) = page.split_once(START).unwrap();
    if std::env::var_os("UPDATE_DOCS").is_some_and(|value| value == "1") {
        return std::fs::write(path, [written, START, &tables].concat()).unwrap();
    }
    assert!(generated == tables, "docs/warnings.md is stale: {START}");
}

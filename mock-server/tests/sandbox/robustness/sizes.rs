//! Requests that are as large, or have as many parts, as the limits let through.

use serde_json::{Value, json};

use super::{HUBSPOT_FEES, RATES, assert_export_imports, start};
use crate::client::assert_contains;
use crate::records::{FEES, SCHEDULES, fee};

/// Enough that comparing each item with every other would not end.
const MANY: usize = 100_000;

fn tiered_fee(tiers: impl Iterator<Item = Value>) -> Value {
    let mut fee = fee("Tiered");
    let attributes = fee["attributes"].as_object_mut().unwrap();
    attributes.retain(|name, _| !name.starts_with("flat_fee"));
    attributes.insert("fee_structure".into(), "AUM".into());
    attributes.insert("rate_calculation".into(), "MARGINAL".into());
    attributes.insert("rate_tiers".into(), tiers.collect());
    json!({"data": fee})
}

fn many(item: impl Fn(usize) -> String) -> String {
    (0..MANY).map(item).collect::<Vec<_>>().join(",")
}

#[test]
fn ten_thousand_tiers_are_checked_and_sorted() {
    let (sandbox, addepar, _) = start();
    let tier = |bound: usize| json!({"lower_bound": bound, "rate": 0});
    let repeated = addepar.post(FEES, tiered_fee((0..10_000).chain([0]).map(tier))).expect(400);
    assert_contains(repeated.text, "rate_tiers[10000]: Invalid bounds");

    addepar.post(FEES, tiered_fee((0..10_000).rev().map(tier))).expect(201);
    let read = addepar.get(&format!("{FEES}/5")).expect(200).json();
    let tiers = read["data"]["attributes"]["rate_tiers"].as_array().unwrap();
    let bounds = tiers.iter().map(|tier| tier["lower_bound"].as_f64().unwrap());
    assert!(bounds.eq((0..10_000).map(f64::from)));
    assert_export_imports(&sandbox);
}

#[test]
fn a_refusal_names_the_first_hundred_of_many_mistakes() {
    let (_sandbox, addepar, client) = start();
    let unknown = many(|number| format!(r#""k{number}":0"#));

    let fee = format!(r#"{{"data":{{"type":"fees","attributes":{{{unknown}}}}}}}"#);
    let detail = addepar.post(FEES, fee).expect(400).json()["errors"][0]["detail"].to_string();
    assert!(detail.ends_with("k98, k99] and 99900 more\""), "{detail:.200}");

    let refusal = client.post(HUBSPOT_FEES, format!(r#"{{"properties":{{{unknown}}}}}"#));
    assert!(refusal.text.len() < 100_000, "{} bytes", refusal.text.len());
    assert_eq!(refusal.expect(400).json()["errors"].as_array().unwrap().len(), 100);
}

#[test]
fn many_tiny_items_are_answered() {
    let (sandbox, addepar, client) = start();
    let links = many(|_| r#"{"type":"fees","id":"1"}"#.to_owned());
    let fees_of_schedule = format!("{SCHEDULES}/1/relationships/fees");
    let linked = addepar.put(&fees_of_schedule, format!(r#"{{"data":[{links}]}}"#)).expect(200);
    assert_eq!(linked.json()["data"].as_array().unwrap().len(), 1);

    let names = many(|number| format!(r#""k{number}""#));
    let read = format!(r#"{{"inputs":[{{"id":"512"}}],"properties":[{names}]}}"#);
    client.post(&format!("{HUBSPOT_FEES}/batch/read"), read).expect(200);
    let inputs = format!(r#"{{"inputs":[{}]}}"#, many(|_| "{}".to_owned()));
    client.post(&format!("{HUBSPOT_FEES}/batch/create"), inputs).expect(400);

    let terms = format!(r#"{{"variable_rate":1,{}}}"#, many(|number| format!(r#""k{number}":0"#)));
    client.header("idempotency-key", "one").post(&format!("{RATES}/platform"), terms).expect(201);
    assert_export_imports(&sandbox);
}

#[test]
fn hundreds_of_wildcards_are_matched_against_a_thousand_fees() {
    let (sandbox, _, client) = start();
    let words: Vec<String> = (0..400).map(|number| format!("w{number}")).collect();
    let fees: Vec<Value> = (1_000..2_000)
        .map(|id| {
            let label = if id % 500 == 0 { words.join(" ") } else { "w".repeat(200) };
            json!({"id": id, "properties": {"hs_label": label}})
        })
        .collect();
    sandbox.add_fixtures(json!({"hubspot": {"fees": fees}}).to_string()).unwrap();

    let patterns: Vec<String> = (0..400).map(|number| format!("*w*{number}")).collect();
    let filter = json!({"propertyName": "hs_label", "operator": "CONTAINS_TOKEN", "value": patterns.join(" ")});
    let search = json!({"filterGroups": [{"filters": [filter]}]});
    let found = client.post(&format!("{HUBSPOT_FEES}/search"), search).expect(200).json();
    assert_eq!(found["total"], 2);
}

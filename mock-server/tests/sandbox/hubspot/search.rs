//! Search over records that only fixtures can make, and over many.

use serde_json::{Value, json};

use super::{FEES, create, ids, load, start};
use crate::client::{Answer, Client};

fn search(client: &Client, request: Value) -> Answer {
    client.post(&format!("{FEES}/search"), request)
}

fn filter(name: &str, operator: &str, value: &str) -> Value {
    json!({ "filters": [{ "propertyName": name, "operator": operator, "value": value }] })
}

#[test]
fn pages_of_a_large_sorted_search_are_exact_up_to_the_cap() {
    let (sandbox, client) = start();
    // 7919 is prime, so the values are a permutation of 0 to 10,009.
    let fees: Vec<Value> = (0..10_010)
        .map(|n| json!({ "id": 1000 + n, "properties": { "hs_sort_order": n * 7919 % 10_010 } }))
        .collect();
    load(&sandbox, json!({ "fees": fees })).unwrap();
    let page = |after: u32| {
        let order = ["hs_sort_order"];
        search(&client, json!({ "sorts": order, "properties": order, "after": after, "limit": 3 }))
    };

    for after in [0, 5000, 9997] {
        let found = page(after).expect(200).json();
        assert_eq!(found["total"], 10_012);
        for n in 0..3 {
            let value = &found["results"][n as usize]["properties"]["hs_sort_order"];
            assert_eq!(*value, (after + n).to_string());
        }
    }
    page(9998).expect(400);
    page(u32::MAX).expect(400);
}

#[test]
fn extreme_operands_are_answered() {
    let (sandbox, client) = start();
    let long =
        json!({ "id": 1, "properties": { "hs_label": "a".repeat(100_000), "hs_value": "n/a" } });
    load(&sandbox, json!({ "fees": [long] })).unwrap();
    let found = |request| search(&client, request).expect(200).json();

    let stars = "*a".repeat(1400);
    assert_eq!(ids(&found(filter("hs_label", "CONTAINS_TOKEN", &stars))), ["1"]);
    assert_eq!(found(filter("hs_label", "CONTAINS_TOKEN", &format!("{stars}*b*")))["total"], 0);
    assert_eq!(found(filter("hs_createdate", "LT", &i64::MAX.to_string()))["total"], 3);
    assert_eq!(ids(&found(filter("hs_value", "GT", "0e999999999"))), ["512", "513"]);
    search(&client, filter("hs_value", "LT", "1e999999999")).expect(400);
}

#[test]
fn the_lag_spares_sample_data_and_fixtures() {
    let (sandbox, client) = start();
    sandbox
        .update_settings(|settings| settings.quirks.extend(["hubspot.search_lag".into()]))
        .unwrap();
    load(&sandbox, json!({ "fees": [{ "id": 600, "properties": {} }] })).unwrap();
    create(&client);
    assert_eq!(ids(&search(&client, json!({})).json()), ["512", "513", "600"]);
}

#[test]
fn an_offset_may_be_written_without_a_colon() {
    let (_sandbox, client) = start();
    for now in ["2026-02-01T02:00:00.000+0200", "2026-01-31T19:00:00-0500"] {
        let found = search(&client, filter("hs_createdate", "EQ", now)).expect(200).json();
        assert_eq!(ids(&found), ["512", "513"]);
    }
    search(&client, filter("hs_createdate", "EQ", "2026-02-01T00:00:00")).expect(400);
}

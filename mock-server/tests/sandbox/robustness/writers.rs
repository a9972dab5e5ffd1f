//! 64 writers at once. Addepar's names and links are covered in `isolation`.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::{HUBSPOT_FEES, RATES, assert_export_imports, start};
use crate::isolation::in_parallel;

#[test]
fn a_justifi_chain_has_no_gap_no_overlap_and_no_repeat() {
    let (sandbox, _, client) = start();
    let path = format!("{RATES}/processing_ecomm");
    // Each create is sent twice under one key, as a retry that overtakes its first attempt.
    let ids = in_parallel(64, |writer| {
        let change = writer / 2;
        let start = format!("2026-03-{:02}T00:00:00Z", 1 + change * 7 % 16);
        let terms = json!({"variable_rate": change, "effective_start": start});
        let created = client.header("idempotency-key", &change.to_string()).post(&path, terms);
        created.expect(201).json()["id"].to_string()
    });
    assert!(ids.chunks(2).all(|pair| pair[0] == pair[1]), "{ids:?}");

    let history = client.get(&format!("{path}/history?limit=100")).expect(200).json();
    let history = history["data"].as_array().unwrap();
    assert_eq!(history.len(), 32);
    let chain: Vec<&Value> = history
        .iter()
        .rev()
        .filter(|rate| rate["effective_end"] != rate["effective_start"])
        .collect();
    assert_eq!(chain[0]["effective_start"], "2026-03-01T00:00:00Z");
    for pair in chain.windows(2) {
        assert_eq!(pair[0]["effective_end"], pair[1]["effective_start"]);
    }
    assert_eq!(chain.last().unwrap()["effective_end"], Value::Null);
    assert_export_imports(&sandbox);
}

#[test]
fn hubspot_links_agree_from_both_ends_and_none_outlives_its_fee() {
    let (sandbox, _, client) = start();
    let fees: Vec<Value> = (1..=16).map(|id| json!({"id": id, "properties": {}})).collect();
    sandbox.add_fixtures(json!({"hubspot": {"fees": fees}}).to_string()).unwrap();
    let objects = "/crm/v4/objects";
    in_parallel(64, |writer| {
        let fee = 1 + writer / 4;
        let from_fee = format!("{objects}/fees/{fee}/associations");
        let answer = match (writer % 4, fee % 4) {
            (0, 0) => client.delete(&format!("{HUBSPOT_FEES}/{fee}")),
            (0, 1) => client.delete(&format!("{from_fee}/invoices/654321")),
            (1, _) => client.put(&format!("{from_fee}/default/invoices/654321"), ""),
            _ => client
                .put(&format!("{objects}/invoices/654321/associations/default/fees/{fee}"), ""),
        };
        let lost_to_the_archive = answer.status == 400 && fee % 4 == 0;
        assert!(answer.status < 300 || lost_to_the_archive, "{answer:?}");
    });

    let linked = |path: String| -> Vec<u64> {
        let page = client.get(&path).expect(200).json();
        let links = page["results"].as_array().unwrap().iter();
        links.map(|link| link["toObjectId"].as_u64().unwrap()).collect()
    };
    let from_invoice = linked(format!("{objects}/invoices/654321/associations/fees"));
    let from_fees: Vec<u64> = (1..=16)
        .filter(|fee| linked(format!("{objects}/fees/{fee}/associations/invoices")) == [654_321])
        .collect();
    assert_eq!(from_invoice, from_fees);
    // A link and its removal may land in either order. The rest have one outcome.
    let settled: BTreeSet<u64> = from_fees.into_iter().filter(|fee| fee % 4 != 1).collect();
    assert_eq!(settled, BTreeSet::from([2, 3, 6, 7, 10, 11, 14, 15]));
    assert_export_imports(&sandbox);
}

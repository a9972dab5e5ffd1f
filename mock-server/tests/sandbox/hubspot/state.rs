//! Export, import, and how long the archive keeps a fee.

use std::time::Duration;

use feekit_mock::Sandbox;
use serde_json::{Value, json};

use super::{FEES, create, ids, load, start, waived_label};
use crate::client::{Client, assert_contains};

const DAY: Duration = Duration::from_hours(24);

/// Fee 512 has history, a custom property and a labelled link. Fee 513 and one more are archived.
fn used_sandbox() -> (Sandbox, Client) {
    let (sandbox, client) = start();
    let properties = json!([{ "name": "weight", "type": "number" }]);
    load(&sandbox, json!({ "properties": properties, "association_labels": [waived_label()] }))
        .unwrap();
    sandbox.advance_clock(Duration::from_millis(1500)).unwrap();
    let change = json!({ "properties": { "hs_value": "70.10", "weight": "3" } });
    client.patch(&format!("{FEES}/512"), change).expect(200);
    let label = json!([{ "associationCategory": "USER_DEFINED", "associationTypeId": 41 }]);
    client.put("/crm/v4/objects/fees/512/associations/quotes/123456", label).expect(201);
    for id in ["513", &create(&client)] {
        client.delete(&format!("{FEES}/{id}")).expect(204);
    }
    (sandbox, client)
}

#[test]
fn an_imported_export_answers_as_the_original_does() {
    let (original, first) = used_sandbox();
    let (copy, second) = start();
    let export = original.export_state().unwrap();
    copy.import_state(&export).unwrap();
    assert_eq!(copy.export_state().unwrap(), export);

    for (path, shows) in [
        (format!("{FEES}?properties=weight&propertiesWithHistory=hs_value"), "64.50"),
        (format!("{FEES}?archived=true"), "513"),
        ("/crm/v4/objects/quotes/123456/associations/fees".to_owned(), "Waived once"),
    ] {
        let answer = second.get(&path).expect(200).text;
        assert_contains(&answer, shows);
        assert_eq!(answer, first.get(&path).text);
    }
    assert_eq!(create(&second), create(&first));
    copy.advance_clock(90 * DAY).unwrap();
    assert_eq!(second.get(&format!("{FEES}?archived=true")).json(), json!({ "results": [] }));
}

#[test]
fn an_import_whose_rows_disagree_is_refused() {
    let (sandbox, _) = used_sandbox();
    let export = sandbox.export_state().unwrap();
    type Edit = fn(&mut Value);
    let edits: [(Edit, &str); 11] = [
        (|tables| tables["fees"] = json!([]), "fee 512 does not exist"),
        (
            |tables| tables["earlier_values"][0]["key"][1] = json!("hs_sort_order"),
            "no current value",
        ),
        (
            |tables| tables["associations"][0]["key"].as_array_mut().unwrap().reverse(),
            "in that order",
        ),
        (|tables| tables["quotes"] = json!([]), "quote 123456 does not exist"),
        (|tables| tables["association_labels"] = json!([]), "the label 41 is not defined"),
        (
            |tables| tables["association_labels"][0]["value"]["to"] = json!("invoices"),
            "the label 41",
        ),
        (|tables| tables["association_labels"][0]["value"]["label"] = json!(""), "blank"),
        (|tables| tables["properties"] = json!([]), "\"weight\", which is undefined"),
        (|tables| tables["properties"][0]["key"][1] = json!("hs_type"), "is built in"),
        (|tables| tables["archived_fees"][0]["key"] = json!(512), "fee 512 is in fees too"),
        (|tables| tables["archived_fees"][0]["value"]["archived_at"] = json!(null), "archived_at"),
    ];
    for (edit, cause) in edits {
        let mut state: Value = serde_json::from_str(&export).unwrap();
        edit(&mut state["vendors"]["hubspot"]);
        assert_contains(sandbox.import_state(state.to_string()).unwrap_err(), cause);
        assert_eq!(sandbox.export_state().unwrap(), export);
    }
}

#[test]
fn an_import_without_counters_reuses_no_id() {
    let (sandbox, client) = used_sandbox();
    let mut state: Value = serde_json::from_str(&sandbox.export_state().unwrap()).unwrap();
    state["vendors"]["hubspot"]["counters"] = json!([]);
    sandbox.import_state(state.to_string()).unwrap();
    assert_eq!(create(&client), "10000000002");
}

#[test]
fn the_archive_keeps_a_fee_for_ninety_days_from_when_it_got_it() {
    let (sandbox, client) = start();
    client.delete(&format!("{FEES}/512")).expect(204);
    sandbox.advance_clock(DAY).unwrap();
    let old = json!({ "id": "7", "properties": {}, "archivedAt": "2020-01-01T00:00:00Z" });
    load(&sandbox, json!({ "fees": [old] })).unwrap();
    let archive = || client.get(&format!("{FEES}?archived=true")).json();
    let get = || client.get(&format!("{FEES}/512?archived=true"));

    sandbox.advance_clock(89 * DAY - Duration::from_millis(1)).unwrap();
    get().expect(200);
    assert_eq!(ids(&archive()), ["7", "512"]);
    sandbox.advance_clock(Duration::from_millis(1)).unwrap();
    get().expect(404);
    assert_eq!(ids(&archive()), ["7"]);
}

#[test]
fn an_update_adds_one_row_and_leaves_its_record_the_same_size() {
    let (sandbox, client) = start();
    let tables = || {
        let mut state: Value = serde_json::from_str(&sandbox.export_state().unwrap()).unwrap();
        state["vendors"]["hubspot"].take()
    };
    let update = |value: u32| {
        let change = json!({ "properties": { "hs_value": value } });
        client.patch(&format!("{FEES}/512"), change).expect(200);
    };
    update(100);
    let size = tables()["fees"].to_string().len();
    (101..400).for_each(update);
    assert_eq!(tables()["fees"].to_string().len(), size);
    assert_eq!(tables()["earlier_values"].as_array().unwrap().len(), 300);

    let fee = client.get(&format!("{FEES}/512?propertiesWithHistory=hs_value")).json();
    let history = fee["propertiesWithHistory"]["hs_value"].as_array().unwrap().iter();
    let expected = (100..400).rev().map(|value| value.to_string()).chain(["64.50".into()]);
    assert!(history.map(|version| version["value"].as_str().unwrap()).eq(expected));

    client.delete(&format!("{FEES}/512")).expect(204);
    sandbox.advance_clock(90 * DAY).unwrap();
    client.get(&format!("{FEES}?archived=true")).expect(200);
    assert_eq!(tables()["earlier_values"], json!([]));
}

#[test]
fn a_version_1_history_keeps_its_order_and_its_sources() {
    let (sandbox, client) = start();
    let versions = [
        json!({ "value": "1", "timestamp": "2025-01-01T00:00:00Z", "sourceType": "IMPORT" }),
        json!({ "value": "", "timestamp": "2025-01-01T00:00:00Z", "sourceType": "CRM_UI",
                "sourceId": "userId:9", "sourceLabel": "Editor", "updatedByUserId": 9 }),
        json!({ "value": "3", "timestamp": super::NOW, "sourceType": "INTEGRATION", "sourceId": "555" }),
    ];
    let properties = json!({ "hs_value": versions, "hs_label": [] });
    let fee =
        json!({ "properties": properties, "created_at": super::NOW, "updated_at": super::NOW });
    let mut state: Value = serde_json::from_str(&sandbox.export_state().unwrap()).unwrap();
    state["format_version"] = json!(1);
    state["vendors"] = json!({ "hubspot": {
        "fees": [{ "key": 7, "value": fee }],
        "parents": [
            { "key": { "type": "quotes", "id": u64::MAX }, "value": { "cpq": false } },
            { "key": { "type": "quotes", "id": 8 }, "value": { "cpq": true } },
        ],
    } });
    sandbox.import_state(state.to_string()).unwrap();

    let fee = client.get(&format!("{FEES}/7?propertiesWithHistory=hs_value,hs_label")).json();
    let newest_first = Vec::from_iter(versions.iter().rev());
    assert_eq!(fee["propertiesWithHistory"], json!({ "hs_value": newest_first, "hs_label": [] }));
    let link = |id: u64| {
        client.put(&format!("/crm/v4/objects/fees/7/associations/default/quotes/{id}"), "")
    };
    link(u64::MAX).expect(200);
    assert_contains(link(8).expect(400).text, "CPQ");
    assert_eq!(create(&client), "10000000001");
}

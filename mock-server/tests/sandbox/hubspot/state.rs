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
    let edits: [(Edit, &str); 9] = [
        (|tables| tables["fees"] = json!([]), "no active fee has that id"),
        (|tables| tables["parents"] = json!([]), "quote 123456 does not exist"),
        (|tables| tables["association_labels"] = json!([]), "the label 41 is not defined"),
        (
            |tables| tables["association_labels"][0]["value"]["to"] = json!("invoices"),
            "the label 41",
        ),
        (|tables| tables["association_labels"][0]["value"]["label"] = json!(""), "blank"),
        (|tables| tables["properties"] = json!([]), "\"weight\", which is undefined"),
        (|tables| tables["properties"][0]["key"] = json!("hs_type"), "is built in"),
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

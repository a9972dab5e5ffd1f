//! Addepar on the sandbox: hand-written fixtures, and the starting data, storage and dashboard of
//! billable portfolios.

use feekit_mock::Sandbox;
use serde_json::{Value, json};

use crate::client::{Answer, Client, assert_contains};
use crate::records::{NOW, SCHEDULES, empty_sandbox, time};

const PORTFOLIOS: &str = "/api/v1/billable_portfolios";
const VERSION_1: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/formats/1");

fn bill(sandbox: &Sandbox, owner: &str, id: u64, schedule: u64) -> Answer {
    let attributes = json!({owner: id, "schedule_id": schedule});
    let body = json!({"data": {"type": "create_billable_portfolio", "attributes": attributes}});
    Client::addepar(sandbox.url()).post(PORTFOLIOS, body)
}

fn fixtures(attributes: Value) -> String {
    json!({"addepar": {"billable_portfolios": [{"id": "30", "attributes": attributes}]}})
        .to_string()
}

fn attributes(client: &Client, id: u64) -> Value {
    client.get(&format!("{PORTFOLIOS}/{id}")).expect(200).json()["data"]["attributes"].take()
}

#[test]
fn an_empty_sandbox_has_entities_and_groups_but_no_portfolio() {
    let (sandbox, client) = empty_sandbox();
    assert_eq!(client.get(PORTFOLIOS).json()["data"], json!([]));
    let schedule = json!({"id": 1, "attributes": {"name": "Only", "interval": "MONTHLY"}});
    sandbox.add_fixtures(json!({"addepar": {"fee_schedules": [schedule]}}).to_string()).unwrap();
    for (owner, last) in [("entity_id", 10), ("group_id", 5)] {
        (1..=last).for_each(|id| drop(bill(&sandbox, owner, id, 1).expect(200)));
        bill(&sandbox, owner, last + 1, 1).expect(404);
    }
}

#[test]
fn the_sample_portfolio_keeps_no_schedule_from_being_deleted() {
    let sandbox = Sandbox::start().unwrap();
    let client = Client::addepar(sandbox.url());
    assert_eq!(attributes(&client, 1)["is_archived"], true);
    for id in [1, 2] {
        client.send("DELETE", &format!("{SCHEDULES}/{id}"), "").expect(204);
    }
}

#[test]
fn a_fixture_brings_its_owner_keeps_unknown_attributes_and_spends_its_id() {
    let sandbox = Sandbox::builder().now(time(NOW)).start().unwrap();
    let client = Client::addepar(sandbox.url());
    sandbox
        .add_fixtures(fixtures(json!({"group_id": "800", "schedule_id": 1, "tag": "a"})))
        .unwrap();
    let expected = json!({"group_id": 800, "schedule_id": 1, "is_archived": false, "last_modified": NOW, "tag": "a"});
    assert_eq!(attributes(&client, 30), expected);
    bill(&sandbox, "group_id", 800, 1).expect(400);
    assert_eq!(bill(&sandbox, "group_id", 1, 1).expect(200).json()["id"], 31);

    let link = format!("{PORTFOLIOS}/30/relationships/fee_schedules");
    client.patch(&link, json!({"data": {"type": "fee_schedules", "id": 2}})).expect(200);
    assert_eq!(attributes(&client, 30)["tag"], "a");
}

#[test]
fn an_archived_fixture_may_name_a_schedule_without_using_it() {
    for schedule in [1, 99] {
        let saved = json!({"entity_id": 1, "schedule_id": schedule, "is_archived": true, "last_modified": "2020-01-01T00:00:00Z"});
        let sandbox = Sandbox::builder().fixtures(fixtures(saved.clone())).start().unwrap();
        let client = Client::addepar(sandbox.url());
        client.send("DELETE", &format!("{SCHEDULES}/1"), "").expect(204);
        sandbox.import_state(sandbox.export_state().unwrap()).unwrap();
        assert_eq!(attributes(&client, 30), saved);
    }
}

const HAND_WRITTEN: &str = r#"{"addepar": {
  "firms": [2.0], "entities": [61.0], "groups": [62.0],
  "credentials": {"tokens": [{"token": "brief", "expires_at": "2099-01-01T00:00:00+0100"}]},
  "fees": [
    {"id": 4821.0, "attributes": {"name": "Tiered", "fee_structure": "AUM",
      "rate_tiers": [{"id": 77.0, "rate": "0.0125", "lower_bound": "0"}],
      "proration": {"existing_accounts": {"threshold": {"monetary_value": "900", "percentage": "2.5"}}}}},
    {"id": 4822, "attributes": {"name": "Flat", "fee_structure": "FLAT", "flat_fee_amount": "1200.50"},
     "relationships": {"fee_schedules": {"data": [{"id": 50.0}]}}}
  ],
  "fee_schedules": [
    {"id": 50.0, "relationships": {"fees": {"data": [{"id": 4821.0}]}},
     "attributes": {"name": "Yearly", "interval": "ANNUALLY", "billing_period_cycle_start_month": 4.0,
       "minimum_fee": "250", "maximum_fee": "9000.25", "last_modified": "2026-01-05T09:30:00+0100"}}
  ],
  "billable_portfolios": [
    {"id": 30.0, "attributes": {"entity_id": 60.0, "schedule_id": 50.0, "payout_rule_id": 8.0,
      "last_modified": "2026-01-05T09:30:00-0530"}}
  ]
}}"#;

#[test]
fn fixtures_take_quoted_amounts_zero_fractions_and_offsets_without_a_colon() {
    let sandbox = Sandbox::builder().fixtures(HAND_WRITTEN).start().unwrap();
    let client = Client::addepar(sandbox.url());
    let read = |path: &str| client.get(&format!("/v1/{path}")).expect(200).json()["data"].take();

    let tiered = read("fees/4821")["attributes"].take();
    assert_eq!(tiered["rate_tiers"], json!([{"id": 77, "rate": 0.0125, "lower_bound": 0.0}]));
    assert_eq!(
        tiered["proration"]["existing_accounts"]["threshold"],
        json!({"monetary_value": 900.0, "percentage": 2.5})
    );
    assert_eq!(read("fees/4822")["attributes"]["flat_fee_amount"], 1200.5);
    assert_eq!(
        read("fee_schedules/50")["attributes"],
        json!({
            "name": "Yearly", "interval": "ANNUALLY", "billing_period_cycle_start_month": 4,
            "minimum_fee": 250.0, "maximum_fee": 9000.25, "last_modified": "2026-01-05T08:30:00Z",
        })
    );
    assert_eq!(
        read("fee_schedules/50/relationships/fees"),
        json!([{"id": "4821", "type": "fees"}, {"id": "4822", "type": "fees"}])
    );
    assert_eq!(
        attributes(&client, 30),
        json!({
            "entity_id": 60, "schedule_id": 50, "payout_rule_id": 8,
            "is_archived": false, "last_modified": "2026-01-05T15:00:00Z",
        })
    );
    bill(&sandbox, "entity_id", 61, 50).expect(200);
    bill(&sandbox, "group_id", 62, 50).expect(200);
    let second_firm = Client::at(sandbox.url()).header("addepar-firm", "2");
    second_firm.header("authorization", "Bearer brief").get(PORTFOLIOS).expect(200);
}

#[test]
fn those_forms_must_still_hold_a_number() {
    for (from, to, cause) in [
        (r#""1200.50""#, r#""1,200.50""#, "flat_fee_amount: expected a number"),
        ("4.0,", "4.5,", "billing_period_cycle_start_month: expected a whole number"),
        ("60.0", "60.5", "entity_id: expected an id"),
        ("[61.0]", "[0.0]", "entities[0]: an Addepar id"),
    ] {
        let started = Sandbox::builder().fixtures(HAND_WRITTEN.replace(from, to)).start();
        assert_contains(started.unwrap_err(), cause);
    }
}

#[test]
fn a_request_may_not_write_numbers_as_a_fixture_may() {
    let sandbox = Sandbox::start().unwrap();
    for (path, kind, attributes) in [
        (PORTFOLIOS, "create_billable_portfolio", json!({"entity_id": 1.0})),
        (SCHEDULES, "fee_schedules", json!({"minimum_fee": "250"})),
        (SCHEDULES, "fee_schedules", json!({"billing_period_cycle_start_month": "1"})),
    ] {
        let body = json!({"data": {"type": kind, "attributes": attributes}});
        let answer = Client::addepar(sandbox.url()).post(path, body).expect(400);
        assert_contains(answer.text, "contain invalid values");
    }
}

#[test]
fn a_bad_fixture_is_refused_with_its_place() {
    let sandbox = Sandbox::start().unwrap();
    for (document, cause) in [
        (
            fixtures(json!({"schedule_id": 1})),
            "billable_portfolios[0].attributes: expected exactly one",
        ),
        (fixtures(json!({"entity_id": 1, "group_id": 1, "schedule_id": 1})), "exactly one"),
        (fixtures(json!({"entity_id": 1})), "missing field `schedule_id`"),
        (
            fixtures(json!({"entity_id": 1, "schedule_id": 99})),
            "schedule_id: no record in fee_schedules",
        ),
        (fixtures(json!({"entity_id": "one", "schedule_id": 1})), "entity_id: expected an id"),
        (
            fixtures(json!({"entity_id": 1, "is_archived": "yes"})),
            "is_archived: expected true or false",
        ),
        (json!({"addepar": {"groups": [7, 0]}}).to_string(), "groups[1]: an Addepar id"),
    ] {
        assert_contains(sandbox.add_fixtures(document).unwrap_err().to_string(), cause);
    }
}

#[test]
fn an_import_restores_the_indexes_and_refuses_rows_that_disagree() {
    let (source, (copy, client)) = (Sandbox::start().unwrap(), empty_sandbox());
    bill(&source, "entity_id", 3, 2).expect(200);
    let mut export: Value = serde_json::from_str(&source.export_state().unwrap()).unwrap();
    export["vendors"]["addepar"]["counters"] = json!([]);
    copy.import_state(export.to_string()).unwrap();
    bill(&copy, "entity_id", 3, 1).expect(400);
    client.send("DELETE", &format!("{SCHEDULES}/2"), "").expect(400);
    assert_eq!(bill(&copy, "entity_id", 4, 1).expect(200).json()["id"], 3);

    for (table, cause) in [
        ("entities", "portfolio 1 needs an entity"),
        ("fee_schedules", "portfolio 2 needs a schedule"),
    ] {
        let mut broken = export.clone();
        broken["vendors"]["addepar"][table] = json!([]);
        assert_contains(copy.import_state(broken.to_string()).unwrap_err().to_string(), cause);
    }
}

#[test]
fn a_version_1_export_gains_the_entities_and_groups() {
    let (sandbox, _) = empty_sandbox();
    sandbox.import_state(std::fs::read(format!("{VERSION_1}/export.json")).unwrap()).unwrap();
    assert_eq!(bill(&sandbox, "entity_id", 10, 70).expect(200).json()["id"], 1);
    bill(&sandbox, "group_id", 5, 70).expect(200);
}

#[cfg(feature = "persist")]
#[test]
fn a_version_1_data_directory_gains_them_for_good() {
    let directory = tempfile::tempdir().unwrap();
    let file = directory.path().join("state.redb");
    std::fs::copy(format!("{VERSION_1}/data-dir/state.redb"), file).unwrap();
    let open = || Sandbox::builder().empty().data_dir(directory.path()).start().unwrap();
    bill(&open(), "entity_id", 1, 70).expect(200);

    let reopened = open();
    bill(&reopened, "entity_id", 1, 70).expect(400);
    bill(&reopened, "group_id", 1, 70).expect(200);
    bill(&reopened.named("team").unwrap(), "entity_id", 1, 70).expect(200);
}

#[test]
fn the_dashboard_shows_each_portfolio_with_its_owner_and_schedule() {
    let sandbox = Sandbox::start().unwrap();
    bill(&sandbox, "group_id", 1, 2).expect(200);
    let cells = |collection: &str, row: usize| {
        let path = format!("/__sandbox/data?vendor=addepar&collection={collection}");
        Client::at(sandbox.url()).get(&path).expect(200).json()["rows"][row]["cells"].take()
    };
    assert_eq!(
        cells("billable_portfolios", 0),
        json!([{"text": "1"}, {"text": "Entity 10"}, {"text": "Archived"}, {}])
    );
    assert_eq!(
        cells("billable_portfolios", 1),
        json!([{"text": "2"}, {"text": "Group 1"}, {"text": "Active"}, {"items": [["#2", "European Trusts"]]}])
    );
    assert_eq!(cells("groups", 0), json!([{"text": "1"}, {"text": "#2"}]));
    assert_eq!(cells("entities", 0), json!([{"text": "1"}, {}]));
}

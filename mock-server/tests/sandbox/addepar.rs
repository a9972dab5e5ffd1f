//! Addepar's billable portfolios on the sandbox: starting data, fixtures, storage and the dashboard.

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

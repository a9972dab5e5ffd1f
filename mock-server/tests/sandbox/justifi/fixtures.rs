//! The `justifi` section of a fixtures file.

use feekit_mock::Sandbox;
use serde_json::{Value, json};

use super::{path, sandbox, time};
use crate::client::{Client, assert_contains};

fn section(justifi: Value) -> String {
    json!({ "justifi": justifi }).to_string()
}

fn platform_fee(changes: Value) -> Value {
    let mut record = json!({
        "id": "sfc_mine", "account_id": "acc_xxx", "fee_type": "platform", "variable_rate": 1.5,
    });
    record.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    record
}

#[test]
fn a_short_record_gets_its_defaults_and_joins_the_timeline() {
    let sandbox = sandbox();
    let fixtures = section(json!({
        "sub_accounts": [{ "id": "acc_bakery", "platform_account_id": "acc_market" }],
        "fee_configurations": [platform_fee(json!({ "account_id": "acc_bakery" }))],
    }));
    sandbox.add_fixtures(fixtures).unwrap();
    let (client, route) = (Client::new(&sandbox), path("acc_bakery", "/platform"));
    assert_eq!(
        client.get(&route).expect(200).json()["data"],
        json!({
            "id": "sfc_mine", "account_id": "acc_bakery", "platform_account_id": "acc_market",
            "fee_type": "platform", "variable_rate": 1.5, "transaction_fee_cents": 0,
            "transaction_fee_currency": "usd", "fee_cap_cents": null,
            "effective_start": "2026-02-01T00:00:00Z", "effective_end": null,
        })
    );

    let next = client.post(&route, json!({ "variable_rate": 2, "effective_start": "2026-05-01" }));
    assert_eq!(next.expect(201).json()["data"]["platform_account_id"], "acc_market");
    assert_eq!(client.get(&route).json()["data"]["effective_end"], "2026-05-01T00:00:00Z");
}

#[test]
fn a_saved_answer_loads_as_it_is_though_it_breaks_the_write_rules() {
    let saved = concat!(
        r#"{"id":"sfc_saved","type":"standard_fee_configuration","data":{"id":"sfc_saved","#,
        r#""account_id":"acc_xxx","platform_account_id":null,"fee_type":"amex_brand_ecomm","#,
        r#""variable_rate":120.500,"transaction_fee_cents":-5,"transaction_fee_currency":"cad","#,
        r#""fee_cap_cents":7,"effective_start":"2025-01-01T00:00:00Z","effective_end":null,"#,
        r#""rebate":0.10},"page_info":null}"#,
    );
    let sandbox = sandbox();
    sandbox.add_fixtures(format!(r#"{{"justifi":{{"fee_configurations":[{saved}]}}}}"#)).unwrap();
    sandbox.import_state(sandbox.export_state().unwrap()).unwrap();
    assert_eq!(Client::new(&sandbox).get(&path("acc_xxx", "/amex_brand_ecomm")).text, saved);
}

#[test]
fn a_saved_history_loads_whole_and_its_ids_are_not_handed_out_again() {
    let (source, route) = (sandbox(), path("acc_demo", "/processing_ecomm"));
    let history = format!("{route}/history");
    // This supersedes the scheduled rate, which stays in the history with an empty span.
    Client::new(&source).post(&route, json!({ "variable_rate": 2 })).expect(201);
    let saved = Client::new(&source).get(&history).json()["data"].take();

    let fixtures = section(json!({ "fee_configurations": saved }));
    let copy = Sandbox::builder().now(time("2026-02-01T00:00:00Z")).empty().fixtures(fixtures);
    let copy = copy.start().unwrap();
    let client = Client::new(&copy);
    assert_eq!(client.get(&history).json()["data"], saved);
    let id = client.post(&route, json!({ "variable_rate": 3 })).expect(201).json()["id"].take();
    assert!(saved.as_array().unwrap().iter().all(|record| record["id"] != id), "{id}");
}

#[test]
fn credentials_of_ones_own_work_with_their_access() {
    let sandbox = sandbox();
    let credentials = json!({
        "tokens": [{ "token": "locked-out", "access": "none" }],
        "clients": [{ "client_id": "test_auditor", "client_secret": "made-up", "access": "read" }],
    });
    sandbox.add_fixtures(section(json!({ "credentials": credentials }))).unwrap();
    let anonymous = Client::at(sandbox.url());
    let login = json!({ "client_id": "test_auditor", "client_secret": "made-up" });
    let grant = anonymous.post("/oauth/token", login).expect(200).json();
    let auditor = anonymous.bearer(grant["access_token"].as_str().unwrap());
    auditor.get(&path("acc_demo", "")).expect(200);
    auditor.post(&path("acc_demo", "/platform"), json!({ "variable_rate": 1 })).expect(403);
    anonymous.bearer("locked-out").get(&path("acc_demo", "")).expect(403);
}

#[test]
fn a_mistake_names_its_place_and_cause_and_loads_nothing() {
    let sandbox = sandbox();
    let before = sandbox.export_state().unwrap();
    let good = platform_fee(json!({ "id": "sfc_good", "effective_start": "2026-06-01" }));
    for (record, message) in [
        (json!(7), ": expected a JSON object"),
        (platform_fee(json!({ "id": "sfc_good" })), r#".id: the id "sfc_good" is already taken"#),
        (platform_fee(json!({ "id": "" })), ".id: expected a string"),
        (
            platform_fee(json!({ "account_id": "acc_gone" })),
            ".account_id: no record in sub_accounts",
        ),
        (platform_fee(json!({ "fee_type": "tips" })), ".fee_type: unknown variant `tips`"),
        (platform_fee(json!({ "variable_rate": null })), ": missing field `variable_rate`"),
        (platform_fee(json!({ "variable_rate": "1%" })), ".variable_rate: expected a number"),
        (platform_fee(json!({ "fee_cap_cents": 0.5 })), ".fee_cap_cents: expected a whole number"),
        (platform_fee(json!({ "effective_end": "May" })), ".effective_end: expected a time"),
        (
            platform_fee(json!({ "fee_cap": 5 })),
            ".fee_cap: unknown field; did you mean `fee_cap_cents`",
        ),
        (platform_fee(json!({ "efective_ned": "2026-03-01" })), ".efective_ned: unknown field"),
        (json!({ "type": "payment", "data": platform_fee(json!({})) }), ".type: expected"),
        (json!({ "data": platform_fee(json!({ "id": 1.5 })) }), ".data.id: expected a string"),
        (
            platform_fee(json!({})),
            r#": "sfc_mine" and "sfc_good" would both be the platform configuration in force at 2026-06-01T00:00:00Z"#,
        ),
    ] {
        let error = sandbox.add_fixtures(section(json!({ "fee_configurations": [good, record] })));
        assert_contains(error.unwrap_err(), &format!("justifi.fee_configurations[1]{message}"));
    }
    let taken = sandbox.add_fixtures(section(json!({ "sub_accounts": [{ "id": "acc_demo" }] })));
    assert_contains(
        taken.unwrap_err(),
        "justifi.sub_accounts[0].id: the id \"acc_demo\" is already",
    );
    assert_eq!(sandbox.export_state().unwrap(), before);
    sandbox.add_fixtures(section(json!({ "fee_configurations": [good] }))).unwrap();
}

#[test]
fn numbers_and_times_load_as_people_write_them_and_routes_still_refuse_them() {
    let (sandbox, noon) = (sandbox(), "2026-01-05T13:00:00+0100");
    let card =
        json!({ "id": 7.0, "brand": "visa", "acct_last_four": 42.0, "month": 3.0, "year": "2099" });
    let fixtures = section(json!({
        "sub_accounts": [{ "id": 4821.0, "created_at": noon, "currency": "cad" }],
        "fee_configurations": [platform_fee(json!({
            "variable_rate": "1.25", "transaction_fee_cents": "30", "fee_cap_cents": 500.0, "effective_start": noon,
        }))],
        "payment_methods": [{ "account_id": 4821, "card": card }],
        "payments": [{
            "id": 8.0, "account_id": "4821", "amount": "900", "amount_refunded": 100.0, "created_at": noon,
            "payment_method": { "token": 7 }, "fees": [{ "type": "platform_fee", "amount": "9.0" }],
        }],
        "refunds": [{ "id": 9.0, "payment_id": 8.0, "amount": "100", "created_at": "2026-01-05T06:30:00-0530" }],
    }));
    sandbox.add_fixtures(fixtures).unwrap();
    let (client, rate) = (Client::new(&sandbox), path("acc_xxx", "/platform"));
    let noon_in_utc = json!("2026-01-05T12:00:00.000Z");
    for (route, pointer, expected) in [
        ("/v1/sub_accounts/4821", "/created_at", noon_in_utc.clone()),
        (rate.as_str(), "/variable_rate", json!(1.25)),
        (rate.as_str(), "/transaction_fee_cents", json!(30)),
        (rate.as_str(), "/fee_cap_cents", json!(500)),
        (rate.as_str(), "/effective_start", json!("2026-01-05T12:00:00Z")),
        ("/v1/payments/8", "/amount_refundable", json!(800)),
        ("/v1/payments/8", "/fee_amount", json!(9)),
        ("/v1/payments/8", "/currency", json!("cad")),
        ("/v1/payments/8", "/created_at", noon_in_utc.clone()),
        ("/v1/payments/8", "/payment_method/card/acct_last_four", json!("0042")),
        ("/v1/payments/8", "/payment_method/card/month", json!("3")),
        ("/v1/refunds/9", "/amount", json!(100)),
        ("/v1/refunds/9", "/created_at", noon_in_utc),
    ] {
        let record = client.get(route).expect(200).json();
        assert_eq!(record["data"].pointer(pointer), Some(&expected), "{route} {pointer}");
    }
    client.post(&rate, json!({ "variable_rate": "1" })).expect(422);
    client.post(&rate, json!({ "variable_rate": 1, "effective_start": noon })).expect(422);
}

//! Payments and refunds as fixtures, in exports and on the dashboard.

use feekit_mock::Sandbox;
use serde_json::{Value, json};

use super::{sandbox, time};
use crate::client::{Client, assert_contains};

fn write(sandbox: &Sandbox, key: &str, path: &str, body: Value) -> Value {
    let client =
        Client::new(sandbox).header("sub-account", "acc_demo").header("idempotency-key", key);
    client.post(path, body).expect(201).json()
}

fn pay(sandbox: &Sandbox, key: &str, token: &str) -> Value {
    let body = json!({ "amount": 8000, "currency": "usd", "payment_method": { "token": token }, "metadata": { "a": [1] } });
    write(sandbox, key, "/v1/payments", body)
}

/// A sub account, a payment method, two payments and a refund. It gives the payment method.
fn fill(sandbox: &Sandbox) -> Value {
    write(sandbox, "account", "/v1/sub_accounts", json!({ "name": "Harbor Bakery" }));
    let card = json!({ "name": "A", "number": "378282246310005", "month": 1, "year": 2099, "address_postal_code": "1" });
    let method = write(
        sandbox,
        "card",
        "/v1/payment_methods",
        json!({ "payment_method": { "card": card } }),
    );
    pay(sandbox, "ach", "pm_test_ach");
    let payment = pay(sandbox, "pay", method["id"].as_str().unwrap());
    let refund = json!({ "amount": 500, "reason": "duplicate", "fees": [{ "type": "platform_fee", "amount": 15 }] });
    write(
        sandbox,
        "refund",
        &format!("/v1/payments/{}/refunds", payment["id"].as_str().unwrap()),
        refund,
    );
    method
}

fn lists(sandbox: &Sandbox) -> [Value; 3] {
    ["sub_accounts", "payments", "refunds"].map(|list| {
        Client::new(sandbox).get(&format!("/v1/{list}")).expect(200).json()["data"].take()
    })
}

#[test]
fn an_export_carries_every_record_and_key() {
    let (source, copy) = (sandbox(), Sandbox::builder().empty().start().unwrap());
    fill(&source);
    copy.import_state(source.export_state().unwrap()).unwrap();
    assert_eq!(lists(&copy), lists(&source));
    for key in ["ach", "new"] {
        assert_eq!(pay(&copy, key, "pm_test_ach"), pay(&source, key, "pm_test_ach"));
    }
    assert_eq!(lists(&copy)[1].as_array().unwrap().len(), 3);
    Client::new(&copy).post("/v1/sub_accounts", json!({ "name": "Harbor Bakery" })).expect(403);
}

#[test]
fn an_export_whose_records_lack_their_parents_is_refused() {
    let sandbox = sandbox();
    fill(&sandbox);
    for (table, field) in
        [("payments", "account_id"), ("payment_methods", "account_id"), ("refunds", "payment_id")]
    {
        let mut state: Value = serde_json::from_str(&sandbox.export_state().unwrap()).unwrap();
        state["vendors"]["justifi"][table][0]["value"][field] = json!("gone");
        assert_contains(
            sandbox.import_state(state.to_string()).unwrap_err(),
            &format!("{field}: no record in"),
        );
    }
}

#[test]
fn saved_responses_load_as_they_are_and_their_ids_are_not_used_again() {
    let (source, copy) = (sandbox(), sandbox());
    let method = fill(&source);
    let [accounts, payments, refunds] = lists(&source);
    // Only the newer payment, so that the next payment's usual id is taken.
    let section = json!({ "sub_accounts": [accounts[0]], "payment_methods": [method], "payments": [payments[0]], "refunds": refunds });
    copy.add_fixtures(json!({ "justifi": section }).to_string()).unwrap();
    let loaded = lists(&copy);
    assert_eq!((&loaded[0][0], &loaded[1][0], &loaded[2]), (&accounts[0], &payments[0], &refunds));
    pay(&copy, "next", method["id"].as_str().unwrap());
    assert_eq!(lists(&copy)[1][1], payments[0]);
}

#[test]
fn a_mistake_in_a_fixture_names_its_place_and_cause() {
    let sandbox = sandbox();
    let good = json!({ "id": "py_1", "account_id": "acc_xxx", "amount": 900, "payment_method": { "token": "pm_test_visa" } });
    let payment = |field: &str, value: Value| {
        let mut payment = good.clone();
        payment[field] = value;
        json!({ "payments": [payment] })
    };
    let method =
        |card: Value| json!({ "payment_methods": [{ "account_id": "acc_xxx", "card": card }] });
    let refund = |payment: &str| json!({ "payments": [good], "refunds": [{ "id": "re_1", "payment_id": payment, "amount": 1 }] });
    for (section, message) in [
        (json!({ "payments": [good, good] }), "payments[1].id: the id \"py_1\" is already taken"),
        (payment("account_id", json!("acc_gone")), "account_id: no record in sub_accounts"),
        (payment("status", json!("paid")), "status: expected one of pending, authorized"),
        (payment("amount_refunded", json!(901)), "amount_refunded: expected from 0"),
        (payment("fee", json!(1)), "fee: unknown field; did you mean `fees`?"),
        (payment("fees", json!([{ "type": "platform_fee" }])), "fees[0]: missing field `amount`"),
        (
            payment("payment_method", json!({ "token": "pm_gone" })),
            "payment_method.token: the sub account has no",
        ),
        (
            method(json!({ "id": "pm_1", "number": "4242424242424242" })),
            "card.number: the sandbox stores no such number",
        ),
        (
            method(json!({ "id": "pm_1", "acct_last_four": "42424" })),
            "acct_last_four: expected at most four digits",
        ),
        (
            method(json!({ "id": "pm_test_visa", "brand": "visa", "acct_last_four": 4242 })),
            "is already taken",
        ),
        (refund("py_gone"), "refunds[0].payment_id: no record in payments"),
        (refund("py_1"), "refunds[0].amount: this is more than its payment's amount_refunded"),
    ] {
        assert_contains(
            sandbox.add_fixtures(json!({ "justifi": section }).to_string()).unwrap_err(),
            message,
        );
    }
    assert_eq!(lists(&sandbox)[1], json!([]));
}

#[test]
fn sub_accounts_of_format_version_1_are_listed_and_take_payments() {
    let sandbox = Sandbox::builder().now(time("2026-02-01T00:00:00Z")).empty().start().unwrap();
    let export = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/formats/1/export.json");
    sandbox.import_state(std::fs::read(export).unwrap()).unwrap();
    let names: Vec<Value> = lists(&sandbox)[0]
        .as_array()
        .unwrap()
        .iter()
        .map(|account| account["name"].clone())
        .collect();
    assert_eq!(names, ["acc_xxx", "acc_demo", "acc_bakery"]);
    assert_eq!(pay(&sandbox, "k", "pm_test_visa")["data"]["status"], "succeeded");

    // That version took any value for the fields that it did not keep.
    let odd = json!({ "id": "acc_odd", "name": 7, "status": "active", "created_at": "May" });
    sandbox.add_fixtures(json!({ "justifi": { "sub_accounts": [odd] } }).to_string()).unwrap();
    assert_eq!(lists(&sandbox)[0][0]["status"], "enabled");
}

#[test]
fn the_dashboard_shows_which_configuration_charged_each_fee() {
    let sandbox = sandbox();
    fill(&sandbox);
    let client = Client::new(&sandbox);
    let rate = client.get(&super::path("acc_demo", "/amex_brand_ecomm")).json()["id"].take();
    for (collection, part) in [
        (
            "payments",
            format!(
                r#"["processing_fee","310¢ by {} (amex_brand_ecomm)"]"#,
                rate.as_str().unwrap()
            ),
        ),
        ("payments", "(platform), 25¢ not returned".to_owned()),
        ("refunds", r#"["platform_fee","15¢ of 40¢"]"#.to_owned()),
        ("payment_methods", "american_express …0005".to_owned()),
    ] {
        assert_contains(
            client
                .get(&format!("/__sandbox/data?vendor=justifi&collection={collection}"))
                .expect(200)
                .text,
            &part,
        );
    }
}

//! Card numbers, account numbers and CVCs are kept nowhere.

use feekit_mock::{RequestFilter, Sandbox};
use serde_json::{Value, json};

use super::sandbox;
use crate::client::{Client, assert_contains};

const NUMBER: &str = "4111111111111111";
const CVC: &str = "7391";
const ACCOUNT: &str = "98765432101";

fn writer(sandbox: &Sandbox, key: &str) -> Client {
    Client::new(sandbox).header("sub-account", "acc_demo").header("idempotency-key", key)
}

fn payment(method: Value) -> Value {
    json!({ "amount": 900, "currency": "usd", "payment_method": method })
}

fn card(number: &str, cvc: &str) -> Value {
    json!({ "card": { "name": "A", "number": number, "verification": cvc, "month": 1, "year": 2099, "address_postal_code": "1" } })
}

/// Sends the numbers rightly and wrongly.
fn send_numbers(sandbox: &Sandbox) {
    let bank = json!({ "bank_account": {
        "account_owner_name": "A", "routing_number": "110000000", "account_number": ACCOUNT,
        "account_type": "checking", "account_owner_type": "company", "country": "US", "currency": "usd",
    }});
    for (key, method) in
        [("a", card(NUMBER, "123")), ("b", card("378282246310005", CVC)), ("c", bank)]
    {
        let whole = payment(method.clone()).to_string();
        writer(sandbox, key).post("/v1/payments", &whole).expect(201);
        writer(sandbox, &key.repeat(2))
            .post("/v1/payment_methods", json!({ "payment_method": method }))
            .expect(201);
        let client = writer(sandbox, "never used");
        for end in (0..whole.len()).step_by(7) {
            client.post("/v1/payments", &whole[..end]);
        }
        client.post("/v1/payments", whole.replace('"', "'")).expect(400);
        client.post("/v1/payments", Value::from(whole)).expect(400);
    }
    let client = writer(sandbox, "d");
    client.post("/v1/payments", payment(json!({ "token": "pm_test_visa", NUMBER: 1 }))).expect(201);
    client
        .post("/v1/payments", format!(r#"{{"pad":"{}","note":"{NUMBER}"}}"#, "a".repeat(8160)))
        .expect(422);
    client
        .get(&format!("/v1/payments?card[cvc]={CVC}&account_number={ACCOUNT}&{NUMBER}"))
        .expect(200);
    client.header("x-card", NUMBER).get(&format!("/v1/payments/{NUMBER}")).expect(404);
    client.get(&format!("/v1/cards/{NUMBER}")).expect(501);
    send_numbers_under_other_names(sandbox);
    send_numbers_in_free_text(sandbox);
}

fn send_numbers_under_other_names(sandbox: &Sandbox) {
    let client = writer(sandbox, "never used");
    for method in [
        json!({ "card": { "verfication": CVC, "cid": 7391 } }),
        json!({ "bank_account": { "acount_number": ACCOUNT } }),
        json!({ "bankAccount": ACCOUNT }),
        json!({ "cvv_code": CVC, "account_no": ACCOUNT, "track": format!("%B{NUMBER}^A") }),
    ] {
        client.post("/v1/payments", payment(method)).expect(422);
    }
    let part = "Content-Type: text/plain\r\nContent-Transfer-Encoding: binary";
    for body in [
        format!("payment_method[card][cid]={CVC}"),
        format!("--x\r\nContent-Disposition: form-data; name=\"cvc\"\r\n{part}\r\n\r\n{CVC}"),
        format!(r#"{{"cvc":{}"{CVC}"}}"#, " ".repeat(99)),
    ] {
        client.post("/v1/payments", body);
    }
    let client = client.header("x-debug", &format!(r#"{{"cvc":"{CVC}"}}"#));
    client.get(&format!("/v1/payments/card%20{NUMBER}")).expect(404);
    client.get(&format!("/v1/payments;account_number={ACCOUNT}")).expect(501);
}

fn send_numbers_in_free_text(sandbox: &Sandbox) {
    let metadata = json!({ "cvc": CVC, "old": [{ "account_number": ACCOUNT }, 4111111111111111_u64], NUMBER: 1 });
    let mut method = card("4242424242424242", "123");
    (method["card"]["name"], method["card"]["metadata"]) = (json!(NUMBER), metadata.clone());
    let mut body = payment(method);
    (body["description"], body["metadata"]) = (json!(format!("card {NUMBER}")), metadata.clone());
    let paid = writer(sandbox, "e").post("/v1/payments", body).expect(201).json();
    let refunds = format!("/v1/payments/{}/refunds", paid["id"].as_str().unwrap());
    let refund = json!({ "description": NUMBER, "metadata": metadata });
    writer(sandbox, "f").post(&refunds, refund).expect(201);

    let saved = json!({
        "id": "py_saved", "account_id": "acc_demo", "amount": 900, "payment_method": { "token": "pm_test_visa" },
        "description": NUMBER, "metadata": metadata, "card": { "number": NUMBER, "verification": CVC },
    });
    sandbox.add_fixtures(json!({ "justifi": { "payments": [saved] } }).to_string()).unwrap();
    let card = json!({ "id": "pm_saved", "brand": "visa", "acct_last_four": "1111", "cvc": CVC });
    let methods = json!({ "payment_methods": [{ "account_id": "acc_demo", "card": card }] });
    let refusal = sandbox.add_fixtures(json!({ "justifi": methods }).to_string()).unwrap_err();
    assert_contains(refusal, "card.cvc: the sandbox stores no such number");
}

#[track_caller]
fn assert_has_no_number(text: &str) {
    for number in [&NUMBER[..8], "37828224", CVC, &ACCOUNT[..7]] {
        let around =
            text.find(number).map(|at| text.get(at.saturating_sub(200)..at + number.len()));
        assert_eq!(around, None);
    }
}

#[test]
fn no_number_reaches_the_journal_the_log_the_warnings_or_an_export() {
    let sandbox = sandbox();
    send_numbers(&sandbox);
    let journal = sandbox.requests(&RequestFilter::new()).unwrap();
    assert_contains(&journal[0].request.body, r#""number":"***""#);
    // The log prints each entry's `Display`.
    assert_has_no_number(
        &journal
            .iter()
            .map(|entry| {
                format!(
                    "{entry} {:?} {:?} {:?}",
                    entry.warnings, entry.request, entry.response.body
                )
            })
            .collect::<String>(),
    );
    assert_has_no_number(&format!("{:?}", sandbox.warnings().unwrap()));
    assert_has_no_number(&sandbox.export_state().unwrap());
}

#[cfg(feature = "persist")]
#[test]
fn no_number_reaches_the_disk() {
    let directory = tempfile::tempdir().unwrap();
    let start = || {
        Sandbox::builder()
            .now(super::time("2026-02-01T00:00:00Z"))
            .data_dir(directory.path())
            .start()
            .unwrap()
    };
    send_numbers(&start());
    let stored =
        String::from_utf8_lossy(&std::fs::read(directory.path().join("state.redb")).unwrap())
            .into_owned();
    assert_contains(&stored, r#""last_four":"1111""#);
    assert_has_no_number(&stored);
    assert_eq!(
        Client::new(&start()).get("/v1/payments").json()["data"].as_array().unwrap().len(),
        6
    );
}

#[test]
fn nothing_stored_depends_on_the_hidden_digits_or_the_cvc() {
    let export = |number, cvc| {
        let sandbox = sandbox();
        writer(&sandbox, "k").post("/v1/payments", payment(card(number, cvc))).expect(201);
        sandbox.export_state().unwrap()
    };
    assert_eq!(export(NUMBER, "123"), export("4000000000061111", "456"));
}

//! Getting and listing fees, and what a fee gives access to.

use feekit::hubspot::{Charge, Fee, ObjectId, ObjectType};
use serde_json::{Value, json};

use super::{answer, client, id, ids_of, record};
use crate::support::{serve, targets};

const USUAL: &str = "properties=hs_label%2Chs_type%2Chs_value";

fn fee_with(key: &str, value: Value) -> Fee {
    let mut record = record(1);
    record[key] = value;
    serde_json::from_str(&record.to_string()).unwrap()
}

#[tokio::test]
async fn a_plain_get_asks_for_label_type_and_value() {
    let server = serve([answer(200, record(1))]).await;
    let fee = client(&server).fees().get(&id(1)).await.unwrap();
    assert_eq!(fee.label(), Some("Fee 1"));
    assert_eq!(fee.charge().unwrap(), Charge::Fixed("42.5".parse().unwrap()));
    assert_eq!(targets(&server).await, [format!("/crm/v3/objects/fees/1?{USUAL}")]);
}

#[tokio::test]
async fn a_stream_repeats_its_choices_and_takes_only_the_cursor_from_a_page() {
    let next = json!({ "next": { "after": "2", "link": "http://elsewhere.invalid/?after=9" } });
    let pages =
        [json!({ "results": [record(1)], "paging": next }), json!({ "results": [record(2)] })];
    let server = serve(pages.map(|page| answer(200, page))).await;

    let list = client(&server).fees().list().properties(["zone", "hs_label"]).history(["hs_value"]);
    let fees = list.associations([ObjectType::Quote]).stream().try_into_vec().await.unwrap();
    assert_eq!(ids_of(&fees), ["1", "2"]);
    let first = format!(
        "/crm/v3/objects/fees?{USUAL}%2Czone&propertiesWithHistory=hs_value&associations=quotes&limit=50"
    );
    assert_eq!(targets(&server).await, [first.clone(), first + "&after=2"]);
}

#[tokio::test]
async fn a_page_size_or_name_that_cannot_work_is_not_sent() {
    let server = serve([answer(200, json!({ "results": [] }))]).await;
    let list = || client(&server).fees().list();
    for refused in [
        list().limit(0),
        list().limit(101),
        list().limit(51).history(["hs_value"]),
        list().properties(["a,b"]),
        list().history([""]),
    ] {
        assert!(refused.await.unwrap_err().is_invalid_input());
    }
    list().limit(100).await.unwrap();
    list().limit(50).history(["hs_value"]).await.unwrap();
    assert_eq!(targets(&server).await.len(), 2);
}

#[test]
fn a_charge_keeps_every_digit_or_names_the_property_at_fault() {
    let charge = |kind: &str, value: Value| {
        fee_with("properties", json!({ "hs_type": kind, "hs_value": value })).charge()
    };
    let long = "1234567890123456789.123456789";
    assert_eq!(charge("FIXED", json!(long)).unwrap(), Charge::Fixed(long.parse().unwrap()));
    assert_eq!(charge("PERCENT", json!(20)).unwrap(), Charge::Percent("20.0000".parse().unwrap()));
    for (kind, value, path) in [
        ("FIXED", Value::Null, "properties.hs_value"),
        ("FIXED", json!(""), "properties.hs_value"),
        ("FIXED", json!("0.12345678901234567890123456789012"), "properties.hs_value"),
        ("TIERED", json!("1"), "properties.hs_type"),
    ] {
        assert_eq!(charge(kind, value).unwrap_err().json_path(), Some(path));
    }
}

#[test]
fn an_unset_property_differs_from_one_that_did_not_come() {
    let properties = fee_with("properties", json!({ "unset": null, "flag": true })).properties;
    assert_eq!(Vec::from_iter(properties.iter()), [("flag", Some("true")), ("unset", None)]);
    assert!(properties.contains("unset") && !properties.contains("unknown"));
}

#[test]
fn history_reads_null_and_survives_a_round_trip() {
    let version = |value| json!({ "value": value, "timestamp": "1970-01-01T00:00:00Z", "sourceType": "API", "updatedByUserId": 4 });
    let fee = fee_with(
        "propertiesWithHistory",
        json!({ "never": null, "zone": [version(""), version("north")] }),
    );
    assert!(fee.history_of("never").is_empty());
    assert_eq!(
        Vec::from_iter(fee.history_of("zone").iter().map(|v| v.value.as_deref())),
        [None, Some("north")]
    );
    assert_eq!(serde_json::from_str::<Fee>(&serde_json::to_string(&fee).unwrap()).unwrap(), fee);
}

#[test]
fn associated_ids_come_once_each_and_a_cut_list_says_so() {
    let twice = json!([{ "id": "7", "type": "fee_to_quote" }, { "id": "7", "type": "rush" }]);
    let cut = json!({ "results": [{ "id": "8" }], "paging": { "next": { "after": "x" } } });
    let fee =
        fee_with("associations", json!({ "quotes": { "results": twice }, "payment links": cut }));
    assert_eq!(fee.associated_ids(&ObjectType::Quote), [&ObjectId::new("7")]);
    assert_eq!(fee.associated_ids(&"payment_links".into()), [&ObjectId::new("8")]);
    assert!(fee.associated_ids(&ObjectType::Invoice).is_empty());
    assert!(
        fee.associations["payment links"].is_truncated()
            && !fee.associations["quotes"].is_truncated()
    );
}

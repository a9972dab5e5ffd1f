//! Read, change, replace. Bodies are compared as text, so that every digit counts.

use feekit::Decimal;
use feekit::addepar::*;

use super::{client, written};
use crate::support::{received, reply, serve};

const VALUATION: &str =
    r#""asset_valuation":{"method":"ON_BILL_DATE","adjustment_type":"NONE","accrual_type":"ALL"}"#;
const ADVANCE: &str =
    r#""advance_adjustment":{"rate_type":"TOP","accounts_to_evaluate":"ALL_ACCOUNTS"}"#;
const PRORATION: &str = concat!(
    r#""proration":{"new_and_closed_accounts":{"method":"USING_VALUE_ON_BILL_DATE","#,
    r#""rate_calculation":"TOP_WITH_MARGINAL_ON_OPEN_CLOSE","#,
    r#""threshold":{"monetary_value":750.00,"percentage":2.5}},"#,
    r#""existing_accounts":{"method":"GROSS","rate_calculation":"MARGINAL"}}"#,
);

/// A tiered fee's attributes, ending in `rest`.
fn tiered(rest: &str) -> String {
    format!(
        r#"{{"name":"Advice","description":"Tiers","fee_type":"Core",{VALUATION},"fee_structure":"AUM","scaling":"EVEN","margin_handling_method":"NET_AS_ZERO","rate_calculation":"TOP","rate_tiers":[{{"id":41,"rate":0.0075,"lower_bound":0.0}}],"rate_asset_valuation":"BILLABLE_ASSETS",{rest}}}"#
    )
}

fn resource(attributes: &str) -> String {
    format!(
        r#"{{"id":5,"type":"fees","attributes":{attributes},"novel":1,
        "relationships":{{"fee_schedules":{{"data":[{{"type":"fee_schedules","id":"9"}}]}}}}}}"#
    )
}

fn fee(attributes: &str) -> Fee {
    serde_json::from_str(&resource(attributes)).unwrap()
}

#[tokio::test]
async fn a_renamed_fee_goes_back_with_everything_else_as_it_was() {
    let unknown = r#""floor":{"amount":12345678901234567.890,"tags":["a"]}"#;
    let flat = format!(
        r#"{{"name":"Advice",{VALUATION},"fee_structure":"FLAT","scaling":"WEEKLY","margin_handling_method":"USE_VALUE","flat_fee_amount":999999999999999.99,"flat_fee_apply_to":"DIRECT_OWNER"}}"#
    );
    let ranked = tiered(unknown)
        .replace(r#""TOP""#, r#""MARGINAL_WITH_RANKED_ENTITIES""#)
        .replace(r#""rate_asset_valuation":"BILLABLE_ASSETS","#, "")
        .replace("ON_BILL_DATE", "AVERAGE_MONTHLY")
        .replace(
            r#""fee_structure""#,
            r#""scaling_for_average_asset_valuation":"SCALE_RATE","fee_structure""#,
        );

    for attributes in [tiered(ADVANCE), tiered(PRORATION), tiered(unknown), flat, ranked] {
        let read = reply(200, format!(r#"{{"data":{}}}"#, resource(&attributes)));
        let server = serve([read, written()]).await;
        let fees = client(&server).fees();

        let mut replacement = fees.get(&"5".into()).await.unwrap().to_replacement().unwrap();
        replacement.fee.name = "Renamed".into();
        fees.replace(&replacement).await.unwrap();

        let kept = attributes.replace("Advice", "Renamed").replace(r#""id":41,"#, "");
        assert_eq!(
            String::from_utf8(received(&server).await.remove(1).body).unwrap(),
            format!(r#"{{"data":{{"type":"fees","id":"5","attributes":{kept}}}}}"#)
        );
    }
}

#[tokio::test]
async fn a_fee_goes_back_without_the_time_that_it_was_last_modified() {
    let stamp = r#""last_modified":"2026-01-02T03:04:05Z""#;
    let read = fee(&tiered(&format!(r#"{stamp},"floor":1"#)).replace(r#""id":41"#, stamp));
    assert!(read.attributes.other.get("last_modified").is_some());
    let converted = read.to_replacement().unwrap();
    assert_eq!(Vec::from_iter(converted.other.iter()), [("floor", "1")]);
    let mut by_hand = FeeReplacement::new(read.id.clone(), converted.fee.clone());
    by_hand.other = read.attributes.other;

    let server = serve([written()]).await;
    for replacement in [converted, by_hand] {
        client(&server).fees().replace(&replacement).await.unwrap();
        let sent = String::from_utf8(received(&server).await.pop().unwrap().body).unwrap();
        assert!(sent.contains(r#""floor":1"#) && !sent.contains("last_modified"), "{sent}");
    }
}

#[test]
fn a_fee_that_cannot_go_back_whole_says_why() {
    let advance = tiered(ADVANCE);
    for (attributes, cause) in [
        (tiered(&format!("{ADVANCE},{PRORATION}")), "both advance_adjustment and proration"),
        (tiered(r#""flat_fee_amount":5"#), "would lose flat_fee_amount"),
        (advance.replace(r#""id":41"#, r#""cap":9"#), "would lose rate_tiers[0].cap"),
        (
            tiered(PRORATION).replace(r#""percentage""#, r#""days":3,"percentage""#),
            "would lose proration.new_and_closed_accounts.threshold.days",
        ),
        (advance.replace(r#""AUM""#, r#""HYBRID""#), r#"fee_structure is "HYBRID""#),
        (advance.replace(r#""EVEN""#, "null"), "no scaling"),
        (
            advance.replace("ON_BILL_DATE", "AVERAGE_DAILY"),
            "no scaling_for_average_asset_valuation",
        ),
    ] {
        let error = fee(&attributes).to_replacement().unwrap_err();
        assert!(error.is_invalid_input() && error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn choosing_what_to_drop_makes_such_a_fee_writable() {
    let mut fee = fee(&tiered(&format!("{ADVANCE},{PRORATION}")));
    fee.attributes.proration = None;
    let Pricing::Tiered { adjustment, .. } = fee.to_replacement().unwrap().fee.pricing else {
        panic!("not tiered")
    };
    let advance = Adjustment::advance(TierMethod::Top, AccountsToEvaluate::AllAccounts);
    assert_eq!(adjustment, Some(advance));
}

const SCHEDULE: &str = r#"{"id":"9","attributes":{"name":"Trusts","description":null,"currency":"CHF",
    "interval":"Quarterly","billing_period_cycle_start_month":2.0,"timing":"In_Advance",
    "minimum_fee":0.0,"maximum_fee":900.50,"rounding":"None","is_default":true,
    "last_modified":"2026-01-02T03:04:05Z"},"relationships":{"fees":{"data":[{"id":4},{"id":"5"}]}}}"#;

#[tokio::test]
async fn a_schedule_goes_back_with_its_fees_and_without_what_addepar_refuses() {
    let schedule: FeeSchedule = serde_json::from_str(SCHEDULE).unwrap();
    assert_eq!(schedule.attributes.minimum_fee, Some(Decimal::ZERO));
    assert_eq!(schedule.attributes.other.get("is_default"), Some("true"));

    let server = serve([written()]).await;
    client(&server).fee_schedules().replace(&schedule.to_replacement().unwrap()).await.unwrap();
    assert_eq!(
        String::from_utf8(received(&server).await.remove(0).body).unwrap(),
        concat!(
            r#"{"data":{"type":"fee_schedules","id":"9","attributes":{"name":"Trusts","#,
            r#""currency":"CHF","interval":"QUARTERLY","billing_period_cycle_start_month":2,"#,
            r#""timing":"IN_ADVANCE","maximum_fee":900.50,"rounding":"NONE","is_default":true},"#,
            r#""relationships":{"fees":{"data":[{"type":"fees","id":"4"},{"type":"fees","id":"5"}]}}}}"#,
        )
    );
}

#[test]
fn a_schedule_without_fees_is_read_but_cannot_go_back() {
    let json = SCHEDULE.replace(r#"{"id":4},{"id":"5"}"#, "");
    let schedule: FeeSchedule = serde_json::from_str(&json).unwrap();
    assert!(schedule.to_replacement().unwrap_err().to_string().contains("no fee_ids"));
}

#[test]
fn read_models_survive_serde() {
    let fee = fee(&tiered(&format!(r#"{ADVANCE},{PRORATION},"floor":1.50"#)));
    assert_eq!(fee.schedule_ids, ["9".into()]);
    assert_eq!(serde_json::from_str::<Fee>(&serde_json::to_string(&fee).unwrap()).unwrap(), fee);

    let schedule: FeeSchedule = serde_json::from_str(SCHEDULE).unwrap();
    let json = serde_json::to_string(&schedule).unwrap();
    assert_eq!(serde_json::from_str::<FeeSchedule>(&json).unwrap(), schedule);
}

//! The forms in which a plan may come.

use feekit::folio::*;
use feekit::{Decimal, ErrorKind};

use super::plans;
use crate::support::{raw_server, reply, serve, targets};

async fn get(body: &str) -> feekit::Result<BillingPlan> {
    plans(&serve([reply(200, body)]).await).get(&"7".into()).await
}

async fn plan_with(members: &str) -> feekit::Result<BillingPlan> {
    get(&format!(r#"{{"billingPlanId":"7","billingType":"A",{members}}}"#)).await
}

async fn tier_with(members: &str) -> feekit::Result<AssetFeeTier> {
    let plan = plan_with(&format!(r#""assetFees":{{"assetFeeTiers":[{{{members}}}]}}"#)).await?;
    Ok(plan.asset_fees.unwrap().tiers[0])
}

#[tokio::test]
async fn the_type_comes_under_either_key_or_both() {
    let read = async |keys: &str| get(&format!(r#"{{{keys},"billingPlanId":"7"}}"#)).await;
    for keys in [
        r#""billingType":"B""#,
        r#""billingPlanType":"B""#,
        r#""billingType":"B","billingPlanType":"B""#,
    ] {
        assert_eq!(read(keys).await.unwrap(), BillingPlan::new("7".into(), PlanType::Brokerage));
    }
    for (keys, cause) in
        [(r#""billingType":"B","billingPlanType":"P""#, "disagree"), (r#""name":"x""#, "missing")]
    {
        let error = read(keys).await.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unreadable);
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[tokio::test]
async fn an_id_may_be_a_bare_number_beyond_64_bits_and_need_not_be_the_one_asked_for() {
    let plan = get(r#"{"billingPlanId":987654321098765432109,"billingType":"A"}"#).await.unwrap();
    assert_eq!(plan.id.as_str(), "987654321098765432109");
}

#[tokio::test]
async fn an_upper_bound_is_an_amount_or_open() {
    for (member, expected) in [
        (r#","maxAssetValue":"Infinity""#, "Infinity"),
        (r#","maxAssetValue":null"#, "Infinity"),
        ("", "Infinity"),
        (r#","maxAssetValue":"1.0E7""#, "10000000"),
        (r#","maxAssetValue":999999999999999.99"#, "999999999999999.99"),
    ] {
        let tier = tier_with(&format!(r#""basisPoints":12.50,"minAssetValue":"0"{member}"#)).await;
        assert_eq!(
            serde_json::to_string(&tier.unwrap()).unwrap(),
            format!(
                r#"{{"basisPoints":"12.50","maxAssetValue":"{expected}","minAssetValue":"0"}}"#
            )
        );
    }
    assert_eq!(format!("{:.2}", UpperBound::Unbounded), "Infinity");
}

#[tokio::test]
async fn infinity_is_refused_anywhere_else() {
    for (members, field) in [
        (r#""basisPoints":"1","minAssetValue":"Infinity""#, "minAssetValue"),
        (r#""basisPoints":"Infinity","minAssetValue":"0""#, "basisPoints"),
        (r#""basisPoints":"1","minAssetValue":"0","maxAssetValue":"-Infinity""#, "maxAssetValue"),
    ] {
        let error = tier_with(members).await.unwrap_err();
        assert_eq!(error.json_path().unwrap(), format!("assetFees.assetFeeTiers[0].{field}"));
    }
}

#[test]
fn a_tier_holds_its_lower_bound_and_not_its_upper() {
    let tier = |max| AssetFeeTier::new(Decimal::TEN, max, feekit::BasisPoints::ZERO);
    let bounded = tier(UpperBound::Amount(Decimal::ONE_HUNDRED));
    let held = ["9.99", "10", "99.99", "100"].map(|value| bounded.contains(value.parse().unwrap()));
    assert_eq!(held, [false, true, true, false]);
    assert!(tier(UpperBound::Unbounded).contains(Decimal::MAX));
}

#[tokio::test]
async fn commissions_come_as_an_array_or_one_object_and_keep_every_digit() {
    let one = r#"{"orderType":"W","commission":1234567890123456.78}"#;
    let mut fee = CommissionFee::new(OrderType::Window);
    fee.commission = Some(Decimal::new(123_456_789_012_345_678, 2));
    for (value, count) in [(one, 1), (&format!("[{one},{one}]"), 2), ("null", 0)] {
        let plan = plan_with(&format!(r#""commissionFees":{value}"#)).await.unwrap();
        assert_eq!(plan.commission_fees, vec![fee.clone(); count]);
    }
}

#[tokio::test]
async fn undocumented_keys_letters_and_counts_do_not_fail_a_read() {
    let plan = get(
        r#"{"billingPlanId":"7","billingType":"Q","added":[1],"folioFees":{"chargeFrequency":6},
            "assetFees":{"billingMode":"M","tierType":"D","billingPeriodType":"A",
                         "billingPeriodValue":"7"}}"#,
    );
    let plan = plan.await.unwrap();
    assert_eq!(plan.plan_type, PlanType::Unrecognized("Q".into()));
    assert_eq!(plan.folio_fees.unwrap().charge_frequency, Some(6));
    let fees = plan.asset_fees.unwrap();
    assert_eq!(fees.billing_mode, Some(BillingMode::Unrecognized("M".into())));
    assert_eq!(fees.tier_type, Some(TierType::Unrecognized("D".into())));
    assert_eq!(fees.billing_period_type, Some(BillingPeriodType::Unrecognized("A".into())));
    assert_eq!(fees.billing_period_value, Some(7));
}

#[tokio::test]
async fn curly_quotes_are_not_repaired() {
    let error = get(r#"{"billingPlanId":"7","billingType":“B”}"#).await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unreadable);
}

#[tokio::test]
async fn the_list_takes_a_quoted_flag_and_missing_keys() {
    let list = async |flag: &str| {
        let body = format!(r#"{{"brokerageBillingDisclosed":{flag},"added":1}}"#);
        plans(&serve([reply(200, body)]).await).list().await
    };
    for (flag, expected) in [
        ("true", Some(true)),
        (r#""true""#, Some(true)),
        ("false", Some(false)),
        (r#""false""#, Some(false)),
        ("null", None),
    ] {
        let ids = list(flag).await.unwrap();
        assert_eq!((ids.brokerage_disclosed, ids.iter().count()), (expected, 0));
    }
    assert_eq!(list("1").await.unwrap_err().json_path(), Some("brokerageBillingDisclosed"));
}

#[tokio::test]
async fn a_chunked_answer_is_read_and_its_location_is_not_followed() {
    let url =
        raw_server(&["HTTP/1.1 200 OK\r\nLocation: /moved\r\nTransfer-Encoding: chunked\r\n\r\n\
                            9\r\n{\"platfor\r\ne\r\nmBilling\":\"8\"}\r\n0\r\n\r\n"]);
    let client = Client::builder(url.await, super::credentials()).build().unwrap();
    let ids = client.billing_plans(&"ACME".into()).list().await.unwrap();
    assert_eq!(ids.platform, Some("8".into()));
}

#[tokio::test]
async fn an_id_cannot_change_the_route() {
    let server = serve([reply(403, "")]).await;
    plans(&server).get(&"../1?x".into()).await.unwrap_err();
    assert!(plans(&server).get(&"".into()).await.unwrap_err().is_invalid_input());
    assert_eq!(targets(&server).await, ["/restapi/firms/ACME/billingplans/..%2F1%3Fx"]);
}

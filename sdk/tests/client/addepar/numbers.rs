//! Numbers as Java prints its doubles: with exponents, and at times with more places than fit.

use feekit::Decimal;
use feekit::addepar::{Fee, FeeSchedule};

use super::{client, written};
use crate::support::{received, reply, serve};

/// What is left of 0.1 + 0.2 - 0.3 in doubles. It has 32 decimal places.
const RESIDUE: &str = "5.551115123125783E-17";

fn fee(id: u32, pricing: &str) -> String {
    format!(
        r#"{{"id":"{id}","type":"fees","attributes":{{"name":"Advice","scaling":"EVEN",
        "asset_valuation":{{"method":"ON_BILL_DATE","adjustment_type":"NONE","accrual_type":"ALL"}},
        "margin_handling_method":"USE_VALUE",{pricing}}}}}"#
    )
}

fn tiered(rate: &str, lower_bound: &str, threshold: &str, percentage: &str) -> String {
    format!(
        r#""fee_structure":"AUM","rate_calculation":"TOP",
        "rate_tiers":[{{"rate":{rate},"lower_bound":{lower_bound}}}],
        "proration":{{"existing_accounts":{{"method":"NET","rate_calculation":"TOP",
        "threshold":{{"monetary_value":{threshold},"percentage":{percentage}}}}}}}"#
    )
}

fn flat(amount: &str) -> String {
    format!(
        r#""fee_structure":"FLAT","flat_fee_apply_to":"DIRECT_OWNER","flat_fee_amount":{amount}"#
    )
}

fn schedule(minimum: &str, maximum: &str) -> FeeSchedule {
    let json = format!(
        r#"{{"id":"9","attributes":{{"name":"Trusts","currency":"USD","interval":"MONTHLY",
        "billing_period_cycle_start_month":1.0E0,"timing":"IN_ADVANCE","rounding":"NONE",
        "minimum_fee":{minimum},"maximum_fee":{maximum}}},
        "relationships":{{"fees":{{"data":[{{"id":"4"}}]}}}}}}"#
    );
    serde_json::from_str(&json).unwrap()
}

#[tokio::test]
async fn exponents_are_read_exactly_and_sent_back_in_plain_digits() {
    let fees = [fee(1, &tiered("5.0E-4", "1.5E7", "1.0E7", "2.5E-4")), fee(2, &flat("1.25E8"))];
    let server =
        serve([reply(200, format!(r#"{{"data":[{}]}}"#, fees.join(","))), written()]).await;
    let client = client(&server);
    for fee in client.fees().list().await.unwrap().items {
        client.fees().replace(&fee.to_replacement().unwrap()).await.unwrap();
    }
    let replacement = schedule("1.0E7", "9.99999999999999E14").to_replacement().unwrap();
    client.fee_schedules().replace(&replacement).await.unwrap();

    let sent = received(&server).await.into_iter().flat_map(|request| request.body).collect();
    let sent = String::from_utf8(sent).unwrap();
    for plain in [
        r#"{"rate":0.00050,"lower_bound":15000000}"#,
        r#"{"monetary_value":10000000,"percentage":0.00025}"#,
        r#""flat_fee_amount":125000000,"#,
        r#""minimum_fee":10000000,"maximum_fee":999999999999999,"#,
    ] {
        assert!(sent.contains(plain), "{plain} is not in {sent}");
    }
}

#[tokio::test]
async fn a_number_that_does_not_fit_is_kept_as_text_and_spoils_no_page() {
    let fees = [fee(1, &flat("5")), fee(2, &tiered(RESIDUE, "0.0", "0", "0"))].join(",");
    let server = serve([
        reply(200, format!(r#"{{"data":[{fees}]}}"#)),
        reply(200, format!(r#"{{"data":[],"included":[{fees}]}}"#)),
    ])
    .await;
    let listed = client(&server).fees().list().stream().try_into_vec().await.unwrap();
    assert_eq!(client(&server).fee_schedules().list_with_fees().await.unwrap().included, listed);

    assert_eq!(listed[0].attributes.flat_fee_amount, Some(Decimal::from(5)));
    let tier = &listed[1].attributes.rate_tiers.as_ref().unwrap()[0];
    assert_eq!((tier.rate, tier.other.get("rate")), (None, Some(RESIDUE)));
    let stored = serde_json::to_string(&listed[1]).unwrap();
    assert_eq!(serde_json::from_str::<Fee>(&stored).unwrap(), listed[1]);
}

#[test]
fn a_record_with_such_a_number_is_not_sent_back_without_it() {
    let of_fee = |pricing: String| {
        serde_json::from_str::<Fee>(&fee(1, &pricing)).unwrap().to_replacement().unwrap_err()
    };
    let threshold = "proration.existing_accounts.threshold";
    for (error, cause) in [
        (of_fee(tiered(RESIDUE, "0", "0", "0")), format!("rate_tiers[0].rate is {RESIDUE}")),
        (of_fee(tiered("0", "1E29", "0", "0")), "rate_tiers[0].lower_bound is 1E29".into()),
        (of_fee(tiered("0", "0", "1E29", "0")), format!("{threshold}.monetary_value is 1E29")),
        (of_fee(tiered("0", "0", "0", "1E-29")), format!("{threshold}.percentage is 1E-29")),
        (of_fee(flat(r#""1E29""#)), r#"flat_fee_amount is "1E29""#.into()),
        (schedule(RESIDUE, "9").to_replacement().unwrap_err(), format!("minimum_fee is {RESIDUE}")),
        (schedule("1", "1.0E308").to_replacement().unwrap_err(), "maximum_fee is 1.0E308".into()),
    ] {
        assert!(error.is_invalid_input() && error.to_string().contains(&cause), "{error}");
    }
}

#[test]
fn setting_the_field_takes_the_place_of_the_text() {
    let mut schedule = schedule(RESIDUE, "9");
    schedule.attributes.minimum_fee = Some(Decimal::ONE);
    assert!(!serde_json::to_string(&schedule).unwrap().contains(RESIDUE));
    let replacement = schedule.to_replacement().unwrap();
    assert_eq!(replacement.schedule.minimum_fee, Some(Decimal::ONE));
    assert!(replacement.other.is_empty());

    let mut fee: Fee = serde_json::from_str(&fee(1, &flat(RESIDUE))).unwrap();
    fee.attributes.flat_fee_amount = Some(Decimal::ZERO);
    assert!(fee.to_replacement().unwrap().other.is_empty());
}

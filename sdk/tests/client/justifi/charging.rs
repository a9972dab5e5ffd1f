use feekit::justifi::CardBrand::{Amex, Discover, Mastercard, Other, Visa};
use feekit::justifi::PaymentMethod::{Ach, AchExpedited, CardPresent, Ecomm};
use feekit::justifi::*;

use super::time;

const START: &str = "2026-02-01T00:00:00Z";

/// Its id is the name of its type.
fn configuration(fee_type: &str, rate: &str, cents: u32) -> FeeConfiguration {
    let pricing = Pricing::new(rate.parse().unwrap()).with_transaction_fee_cents(cents);
    FeeConfiguration::new(fee_type.into(), "acc_shop".into(), fee_type, pricing, time(START))
}

fn online(amount: u64, configurations: &[FeeConfiguration]) -> feekit::Result<i64> {
    charges(amount, Ecomm(Visa), configurations, time(START)).map(|fees| fees.total_cents)
}

#[test]
fn one_configuration_rounds_half_up_adds_its_flat_fee_and_then_caps() {
    for (amount, rate, flat, cap, expected) in [
        // JustiFi's own figures.
        (10_000, "2.75", 25, None, 300),
        (10_000, "2.75", 25, Some(250), 250),
        (3_333, "2.75", 0, None, 92),
        // 2.5 and 2.49 cents; a cap that only the flat fee exceeds; one that nothing does.
        (250, "1", 0, None, 3),
        (249, "1", 0, None, 2),
        (10_000, "2.75", 25, Some(290), 290),
        (10_000, "2.75", 25, Some(301), 300),
        (0, "2.75", 25, None, 25),
        // A hair under half a cent, which a product of two `Decimal`s would round to a half.
        (100, "0.4999999999999999999999999999", 0, None, 0),
    ] {
        let mut base = configuration("processing_ecomm", rate, flat);
        base.fee_cap_cents = cap;
        assert_eq!(online(amount, &[base]).unwrap(), expected, "{amount} at {rate}");
    }
}

#[test]
fn a_brand_replaces_the_base_and_the_platform_adds_to_either() {
    let all = [
        configuration("processing_ecomm", "2.75", 25),
        configuration("amex_brand_ecomm", "3.25", 25),
        configuration("platform", "1", 0),
    ];
    for (brand, cents, by) in [(Amex, 350, &all[1]), (Visa, 300, &all[0])] {
        let fees = charges(10_000, Ecomm(brand), &all, time(START)).unwrap();
        let (processing, platform) = (fees.processing.unwrap(), fees.platform.unwrap());
        assert_eq!((processing.cents, processing.configuration), (cents, by));
        assert_eq!((platform.cents, platform.configuration), (100, &all[2]));
        assert_eq!(fees.total_cents, cents + 100);
    }
    let unpriced = charges(10_000, Ach, &all, time(START)).unwrap();
    assert_eq!((unpriced.processing, unpriced.total_cents), (None, 100));
}

#[test]
fn each_payment_method_has_its_fee_type() {
    let expected = [
        (Ecomm(Other), "processing_ecomm"),
        (CardPresent(Other), "processing_card_present"),
        (Ach, "processing_ach"),
        (AchExpedited, "processing_ach_expedited"),
        (Ecomm(Visa), "visa_brand_ecomm"),
        (Ecomm(Mastercard), "mastercard_brand_ecomm"),
        (Ecomm(Amex), "amex_brand_ecomm"),
        (Ecomm(Discover), "discover_brand_ecomm"),
        (CardPresent(Visa), "visa_brand_card_present"),
        (CardPresent(Mastercard), "mastercard_brand_card_present"),
        (CardPresent(Amex), "amex_brand_card_present"),
        (CardPresent(Discover), "discover_brand_card_present"),
    ];
    let all = expected.map(|(_, fee_type)| configuration(fee_type, "1", 0));
    for (method, fee_type) in expected {
        let fees = charges(100, method, &all, time(START)).unwrap();
        assert_eq!(fees.processing.unwrap().configuration.id.as_str(), fee_type);
    }
}

#[test]
fn a_configuration_charges_from_its_start_and_not_at_its_end() {
    let mut brand = configuration("visa_brand_ecomm", "3", 0);
    brand.effective_end = Some(time("2026-03-01T00:00:00Z"));
    let all = [brand, configuration("processing_ecomm", "2", 0)];
    let total = |at| charges(100, Ecomm(Visa), &all, time(at)).unwrap().total_cents;
    let times = ["2026-01-31T23:59:59Z", START, "2026-02-28T23:59:59Z", "2026-03-01T00:00:00Z"];
    assert_eq!(times.map(total), [0, 3, 3, 2]);
}

#[test]
fn it_refuses_to_guess() {
    let base = configuration("processing_ecomm", "100", 0);
    let (mut rival, mut foreign) = (base.clone(), configuration("platform", "1", 0));
    rival.id = "rival".into();
    foreign.account_id = "acc_other".into();
    assert_eq!(online(7, &[base.clone(), base.clone()]).unwrap(), 7);
    for (amount, configurations, cause) in [
        (7, vec![base.clone(), rival], "are both the processing_ecomm configuration"),
        (7, vec![base.clone(), foreign], "more than one sub account"),
        (u64::MAX, vec![base], "too many digits"),
    ] {
        let error = online(amount, &configurations).unwrap_err();
        assert!(error.is_invalid_input() && error.to_string().contains(cause), "{error}");
    }
}

//! The SDK and the sandbox work out fees apart from each other, and must agree.

use std::time::Duration;

use chrono::TimeDelta;
use fastrand::Rng;
use feekit::justifi::*;
use feekit::{DateTime, Decimal, Utc};
use feekit_mock::{Fault, Sandbox};

use super::time;
use crate::support::clock;

const TYPES: [&str; 10] = [
    "processing_ecomm",
    "processing_ach",
    "processing_ach_expedited",
    "processing_card_present",
    "visa_brand_ecomm",
    "visa_brand_card_present",
    "mastercard_brand_ecomm",
    "amex_brand_ecomm",
    "discover_brand_ecomm",
    "platform",
];

fn builder(sandbox: &Sandbox) -> feekit::ClientBuilder<Client> {
    Client::builder(sandbox.url(), Credentials::token("sandbox-token")).clock(clock())
}

fn random_configuration(random: &mut Rng, now: DateTime<Utc>) -> NewFeeConfiguration {
    let scale = [0, 1, 2, 4, 16][random.usize(..5)];
    let rate = Decimal::new(random.i64(0..10 * 10_i64.pow(scale)), scale);
    let pricing = Pricing::new(rate.to_string().parse().unwrap())
        .with_transaction_fee_cents(random.u32(..50));
    let pricing =
        if random.u8(..3) == 0 { pricing.with_fee_cap_cents(random.u32(..2_000)) } else { pricing };
    let (fee_type, start) = (
        FeeType::from(TYPES[random.usize(..TYPES.len())]),
        now + TimeDelta::seconds(random.i64(-2..6)),
    );
    let new = match fee_type.to_optional().filter(|_| random.bool()) {
        Some(optional) => NewFeeConfiguration::ending_at(
            optional,
            pricing,
            start + TimeDelta::seconds(random.i64(1..12)),
        ),
        None => NewFeeConfiguration::new(fee_type, pricing),
    };
    new.with_effective_start(start)
}

fn random_payment(random: &mut Rng) -> (u64, PaymentMethod, NewPayment) {
    // Multiples of 50 meet exact halves of a cent.
    let amount = [random.u64(51..100_000_000), random.u64(51..20_000), 50 * random.u64(2..400)]
        [random.usize(..3)];
    let by = |token: &str| NewPayment::new(amount, format!("pm_test_{token}").into());
    let other = NewCard::new("A", "3566002020360505", 1, 2099, "55401");
    let (method, new) = match random.u8(..7) {
        0 => (PaymentMethod::Ecomm(CardBrand::Visa), by("visa")),
        1 => (PaymentMethod::Ecomm(CardBrand::Mastercard), by("mastercard")),
        2 => (PaymentMethod::Ecomm(CardBrand::Amex), by("amex")),
        3 => (PaymentMethod::Ecomm(CardBrand::Discover), by("discover")),
        4 => (PaymentMethod::Ecomm(CardBrand::Other), NewPayment::by_card(amount, other)),
        5 => (PaymentMethod::Ach, by("ach")),
        _ => (PaymentMethod::AchExpedited, by("ach").expedited()),
    };
    (amount, method, new)
}

#[tokio::test]
async fn a_payment_is_charged_what_charges_says_on_any_timeline() {
    let mut now = time("2026-02-01T00:00:00Z");
    let sandbox = Sandbox::builder().now(now).start().unwrap();
    let client = builder(&sandbox).build().unwrap();
    let mut charging_types = std::collections::HashSet::new();
    for seed in 0..8 {
        let mut random = Rng::with_seed(seed);
        let account = client.sub_accounts().create(&format!("Seed {seed}")).await.unwrap().id;
        let (fees, mut paid) = (client.fee_configurations(&account), Vec::new());
        for _ in 0..40 {
            if let Err(error) = fees.create(&random_configuration(&mut random, now)).await {
                assert_eq!(ErrorCode::of(&error), Some(ErrorCode::FeeTypeMustBeInsideHierarchy));
            }
            now = sandbox.advance_clock(Duration::from_millis(500 * random.u64(..4))).unwrap().now;
            let (amount, method, new) = random_payment(&mut random);
            let mut known = fees.list().await.unwrap().items;
            known.extend(fees.scheduled().await.unwrap().items);
            let charged = charges(amount, method, &known, now).unwrap();
            let expected = [charged.processing, charged.platform].map(|charge| {
                charge.map(|charge| (charge.cents, Some(charge.configuration.id.clone())))
            });
            paid.push((
                client.payments().create(&account, &new).await.unwrap().id,
                expected,
                charged.total_cents,
            ));
        }
        // Read only now, after later creates have rewritten the past.
        for (id, expected, total) in paid {
            let payment = client.payments().get(&id).await.unwrap();
            let found =
                [PaymentFeeType::ProcessingFee, PaymentFeeType::PlatformFee].map(|fee_type| {
                    payment
                        .fee(fee_type)
                        .map(|fee| (fee.amount_cents, fee.source_configuration_id.clone()))
                });
            assert_eq!(
                (found, payment.fee_amount_cents),
                (expected, total),
                "seed {seed}: {payment:?}"
            );
            charging_types.extend(payment.fees.into_iter().map(|fee| fee.source_fee_type));
        }
    }
    assert_eq!(
        charging_types.len(),
        8,
        "every type but the two for terminals charges some payment"
    );
}

#[tokio::test]
async fn a_payment_and_a_refund_whose_responses_never_come_are_made_once() {
    let sandbox = Sandbox::start().unwrap();
    let patient = builder(&sandbox).build().unwrap();
    let hasty = builder(&sandbox).timeout(Duration::from_millis(250)).build().unwrap();
    let stall = |path: &str| {
        sandbox.add_fault(Fault::delay(path, Duration::from_secs(3600)).method("POST")).unwrap()
    };
    let (account, new, part) =
        ("acc_demo".into(), NewPayment::new(8_000, "pm_test_visa".into()), NewRefund::new(100));

    // On a busy machine any attempt may time out, so the same key settles the outcome.
    stall("/v1/payments");
    let tried = hasty.payments().create_with_key(&account, &new, &"pay".into()).await;
    assert!(tried.err().is_none_or(|error| error.may_have_been_applied()));
    sandbox.clear_faults().unwrap();
    let id = patient.payments().create_with_key(&account, &new, &"pay".into()).await.unwrap().id;
    stall("/v1/payments/*/refunds");
    let tried = hasty.refunds().create_with_key(&id, &part, &"refund".into()).await;
    assert!(tried.err().is_none_or(|error| error.may_have_been_applied()));
    sandbox.clear_faults().unwrap();
    patient.refunds().create_with_key(&id, &part, &"refund".into()).await.unwrap();

    let payments = patient.payments().list().await.unwrap().items;
    assert_eq!(
        payments.iter().map(|payment| payment.amount_refunded_cents).collect::<Vec<_>>(),
        [100]
    );
}

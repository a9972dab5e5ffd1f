use feekit::addepar::{
    AccountsToEvaluate, AccrualType, Adjustment, AdjustmentType, AverageScaling, Balance,
    ExistingMethod, FeeId, FeeReplacement, Fees, FlatFeeTarget, MarginHandling, NewAndClosedMethod,
    NewFee, Pricing, Proration, ProrationRule, RateCalculation, Rounding, Scaling, Tier,
    TierMethod, Valuation,
};

use super::{assert_nothing_lost, dec, ids};
use crate::sdk_side::Stub;

pub(super) async fn call(stub: &Stub, fees: &Fees) {
    let id = FeeId::new;
    match stub.name.as_str() {
        "list_fees" => {
            let page = fees.list().limit(3).await.unwrap();
            assert_nothing_lost(stub, &page.items);
            assert_eq!(page.total, Some(4));
            assert!(page.next.unwrap().as_str().ends_with("page[after]=23"));
            let ladder = &page.items[2].attributes;
            assert_eq!(ladder.rate_calculation, Some(RateCalculation::MarginalWithRankedEntities));
            assert_eq!(ladder.rate_tiers.as_ref().unwrap()[3].rate, "0.35".parse().ok());
            assert!(page.items.iter().all(|fee| fee.to_replacement().is_ok()));
        }
        "get_fee" => {
            let fee = fees.get(&id("21")).await.unwrap();
            assert_nothing_lost(stub, &[&fee]);
            assert_eq!(fee.to_replacement().unwrap().fee, retainer("Custody Retainer", "7500"));
        }
        "get_fee_schedule_ids_of_fee" => {
            assert_eq!(fees.schedule_ids(&id("23")).await.unwrap(), ids(&[42]))
        }
        "get_fee_schedules_of_fee" => {
            let page = fees.schedules(&id("23")).await.unwrap();
            assert_nothing_lost(stub, &page.items);
            assert_eq!(page.items[0].attributes.rounding, Some(Rounding::HalfEven));
            assert_eq!((page.total, page.next), (None, None));
        }
        "create_fees" => {
            let batch =
                [retainer("Custody Retainer", "7500"), breakpoint_in_advance(), family_ladder()];
            assert_eq!(fees.create_many(&batch).await.unwrap(), ids(&[30, 31, 32]));
        }
        "replace_fee" => assert_eq!(fees.replace(&repriced()).await.unwrap(), id("21")),
        "replace_fees" => {
            let batch = [repriced(), FeeReplacement::new(id("22"), breakpoint_prorated())];
            assert_eq!(fees.replace_many(&batch).await.unwrap(), ids(&[21, 22]));
        }
        "delete_fee" => fees.delete(&id("21")).await.unwrap(),
        "delete_fees" => fees.delete_many(&ids(&[22, 23])).await.unwrap(),
        payload => assert_eq!(fees.create(&single(payload)).await.unwrap(), id("1")),
    }
}

/// `texts` are the name, the type and the description.
fn fee(
    texts: [&str; 3],
    pricing: Pricing,
    valuation: Valuation,
    scaling: Scaling,
    margin: MarginHandling,
) -> NewFee {
    NewFee::new(texts[0], pricing, valuation, scaling, margin)
        .with_fee_type(texts[1])
        .with_description(texts[2])
}

fn tiers(steps: &[(&str, &str)]) -> Vec<Tier> {
    steps.iter().map(|(bound, rate)| Tier::new(dec(bound), rate.parse().unwrap())).collect()
}

fn rule<M>(method: M, tiers: TierMethod, amount: &str, percent: &str) -> ProrationRule<M> {
    ProrationRule::new(method, tiers).with_threshold(dec(amount), percent.parse().unwrap())
}

fn flat(texts: [&str; 3], amount: &str, apply_to: FlatFeeTarget) -> NewFee {
    let valuation = Valuation::new(Balance::OnBillDate, AdjustmentType::None, AccrualType::None);
    fee(
        texts,
        Pricing::flat(dec(amount), apply_to),
        valuation,
        Scaling::Even,
        MarginHandling::UseValue,
    )
}

fn retainer(name: &str, amount: &str) -> NewFee {
    flat([name, "Retainer", "One yearly charge for each owner"], amount, FlatFeeTarget::DirectOwner)
}

fn repriced() -> FeeReplacement {
    FeeReplacement::new(FeeId::new("21"), retainer("Custody Retainer, Repriced", "9000"))
}

fn breakpoint(description: &str, balance: Balance, adjustment: Adjustment) -> NewFee {
    fee(
        ["Breakpoint Advice", "Advice", description],
        Pricing::tiered_with(
            TierMethod::Top,
            tiers(&[("0", "1.0"), ("1500000", "0.85"), ("3000000", "0.6")]),
            adjustment,
        ),
        Valuation::new(balance, AdjustmentType::AdjustedValue, AccrualType::All),
        Scaling::DaysInPeriod,
        MarginHandling::NetAsZero,
    )
}

fn breakpoint_in_advance() -> NewFee {
    breakpoint(
        "The highest band sets the rate, trued up next bill",
        Balance::AverageDaily(AverageScaling::ScaleRate),
        Adjustment::advance(TierMethod::Top, AccountsToEvaluate::OnlyNewAndClosedAccounts),
    )
}

fn breakpoint_prorated() -> NewFee {
    let proration = Proration::Both(
        rule(NewAndClosedMethod::Net, TierMethod::Top, "30000", "4"),
        rule(ExistingMethod::Net, TierMethod::Top, "75000", "12"),
    );
    breakpoint(
        "The highest band sets the rate, with flows prorated",
        Balance::OnBillDate,
        Adjustment::Proration(proration),
    )
}

fn family_ladder() -> NewFee {
    let balance = Balance::AverageMonthly(AverageScaling::AverageAcrossEntirePeriod);
    fee(
        ["Family Ladder", "Family Advice", "Owners fill the bands in turn"],
        Pricing::ranked(tiers(&[
            ("0", "1.0"),
            ("750000", "0.9"),
            ("3000000", "0.6"),
            ("15000000", "0.35"),
        ])),
        Valuation::new(balance, AdjustmentType::EstimatedReturns, AccrualType::CashAndDividends),
        Scaling::Even,
        MarginHandling::GrossAbsolute,
    )
}

fn flow_sensitive(proration: Proration) -> NewFee {
    fee(
        ["Flow Sensitive Mandate", "MANDATE", "Large deposits/withdrawals change the bill"],
        Pricing::tiered_with(
            TierMethod::Marginal,
            tiers(&[("0", "0.0135"), ("6000000", "0.0095")]),
            Adjustment::Proration(proration),
        ),
        Valuation::new(Balance::OnBillDate, AdjustmentType::None, AccrualType::All),
        Scaling::DaysInPeriod,
        MarginHandling::GrossAsZero,
    )
}

/// The guide's six payloads for a single fee.
fn single(name: &str) -> NewFee {
    let daily = Balance::AverageDaily(AverageScaling::AverageAcrossEntirePeriod);
    let flows = rule(ExistingMethod::Gross, TierMethod::Marginal, "15000", "0.2");
    match name {
        "create_flat_fee" => flat(
            ["Statement Charge", "SERVICING", "Covers printed statements"],
            "1500",
            FlatFeeTarget::BillablePortfolio,
        ),
        "create_top_fee" => fee(
            ["Two Band Mandate", "MANDATE", "Cheaper once the second band is reached"],
            Pricing::tiered(TierMethod::Top, tiers(&[("0", "0.011"), ("1500000", "0.0065")])),
            Valuation::new(daily, AdjustmentType::AdjustedValue, AccrualType::All),
            Scaling::Even,
            MarginHandling::NetAsZero,
        ),
        "create_advance_adjusted_fee" => fee(
            ["Prepaid Overlay", "OVERLAY", "Billed ahead and corrected later"],
            Pricing::tiered_with(
                TierMethod::Top,
                tiers(&[("0", "0.018")]),
                Adjustment::advance(
                    TierMethod::Marginal,
                    AccountsToEvaluate::OnlyNewAndClosedAccounts,
                ),
            ),
            Valuation::new(
                Balance::AverageDaily(AverageScaling::AverageAcrossHeldPeriod),
                AdjustmentType::AdjustedEstimatedReturns,
                AccrualType::CashAndInterest,
            ),
            Scaling::Even,
            MarginHandling::NetAbsolute,
        ),
        "create_fully_prorated_fee" => flow_sensitive(Proration::Both(
            rule(NewAndClosedMethod::Net, TierMethod::Top, "30000", "0.75"),
            flows,
        )),
        "create_flow_prorated_fee" => flow_sensitive(Proration::Existing(flows)),
        "create_ranked_fee" => fee(
            ["TRUST_LADDER Mandate", "MANDATE", "Trusts fill the bands in turn"],
            Pricing::ranked(tiers(&[("0", "0.011"), ("3000000", "0.0065"), ("9000000", "0.004")])),
            Valuation::new(daily, AdjustmentType::AdjustedValue, AccrualType::None),
            Scaling::Even,
            MarginHandling::UseValue,
        ),
        other => panic!("no SDK call stands for {other}"),
    }
}

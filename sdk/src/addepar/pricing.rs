//! What a fee charges, in only the combinations that Addepar accepts.

use rust_decimal::Decimal;

use super::{AccountsToEvaluate, ExistingMethod, FlatFeeTarget, NewAndClosedMethod, TierMethod};
use crate::{Fraction, Percent};

/// What a fee charges.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pricing {
    /// A fixed sum. Made by [`Pricing::flat`].
    #[non_exhaustive]
    Flat {
        /// The sum for a year.
        amount: Decimal,
        /// What it is charged on.
        apply_to: FlatFeeTarget,
    },
    /// A rate on assets. Made by [`Pricing::tiered`] or [`Pricing::tiered_with`].
    #[non_exhaustive]
    Tiered {
        /// How the tiers make a rate.
        method: TierMethod,
        /// The tiers, in any order. One must start at zero.
        tiers: Vec<Tier>,
        /// An advance adjustment or a proration, never both.
        adjustment: Option<Adjustment>,
    },
    /// A marginal rate whose tiers direct owners fill by rank. Made by [`Pricing::ranked`].
    #[non_exhaustive]
    Ranked {
        /// The tiers, in any order. One must start at zero.
        tiers: Vec<Tier>,
    },
}

impl Pricing {
    /// A fixed `amount` a year.
    pub fn flat(amount: Decimal, apply_to: FlatFeeTarget) -> Self {
        Self::Flat { amount, apply_to }
    }

    /// A rate on assets.
    pub fn tiered(method: TierMethod, tiers: impl IntoIterator<Item = Tier>) -> Self {
        Self::Tiered { method, tiers: Vec::from_iter(tiers), adjustment: None }
    }

    /// A rate on assets, with an advance adjustment or a proration.
    pub fn tiered_with(
        method: TierMethod,
        tiers: impl IntoIterator<Item = Tier>,
        adjustment: Adjustment,
    ) -> Self {
        Self::Tiered { method, tiers: Vec::from_iter(tiers), adjustment: Some(adjustment) }
    }

    /// A marginal rate with ranked owners.
    pub fn ranked(tiers: impl IntoIterator<Item = Tier>) -> Self {
        Self::Ranked { tiers: Vec::from_iter(tiers) }
    }
}

/// An annual rate and the asset value at which it starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tier {
    /// The asset value at which it starts.
    pub lower_bound: Decimal,
    /// The annual rate, from -1 to 1.
    pub rate: Fraction,
}

impl Tier {
    /// `rate` a year, from `lower_bound` up.
    pub fn new(lower_bound: Decimal, rate: Fraction) -> Self {
        Self { lower_bound, rate }
    }
}

/// How a tiered fee allows for assets that change during a period.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Adjustment {
    /// Each bill raised in advance is corrected by the next. Made by [`Adjustment::advance`].
    #[non_exhaustive]
    Advance {
        /// How the tiers make the adjustment's rate.
        rate_type: TierMethod,
        /// Which accounts it looks at.
        accounts: AccountsToEvaluate,
    },
    /// Assets are billed for the time held. Needs [`Balance::OnBillDate`](super::Balance).
    Proration(Proration),
}

impl Adjustment {
    /// An advance adjustment.
    pub fn advance(rate_type: TierMethod, accounts: AccountsToEvaluate) -> Self {
        Self::Advance { rate_type, accounts }
    }
}

/// Which accounts are prorated.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proration {
    /// Those that opened or closed in the period.
    NewAndClosed(ProrationRule<NewAndClosedMethod>),
    /// The others, by their flows.
    Existing(ProrationRule<ExistingMethod>),
    /// Both kinds.
    Both(ProrationRule<NewAndClosedMethod>, ProrationRule<ExistingMethod>),
}

/// How one kind of account is prorated.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProrationRule<M> {
    /// What is measured.
    pub method: M,
    /// How the tiers make the rate.
    pub rate_calculation: TierMethod,
    /// The flow below which nothing is prorated. Addepar's default is zero.
    pub threshold: Option<Threshold>,
}

impl<M> ProrationRule<M> {
    /// A rule with no threshold.
    pub fn new(method: M, rate_calculation: TierMethod) -> Self {
        Self { method, rate_calculation, threshold: None }
    }

    /// Prorates only when the net flow passes `monetary_value` or `percentage` of the portfolio.
    #[must_use]
    pub fn with_threshold(mut self, monetary_value: Decimal, percentage: Percent) -> Self {
        self.threshold = Some(Threshold::new(monetary_value, percentage));
        self
    }
}

/// The net flow that starts a proration. Passing either figure is enough.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Threshold {
    /// As a sum of money.
    pub monetary_value: Decimal,
    /// As a share of the portfolio, from 0 to 100. Unlike a tier's rate, it is a percentage.
    pub percentage: Percent,
}

impl Threshold {
    /// A threshold of these two figures.
    pub fn new(monetary_value: Decimal, percentage: Percent) -> Self {
        Self { monetary_value, percentage }
    }
}

//! A configuration as JustiFi returns it.

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

use super::FeeType;
use crate::Percent;
use crate::shared::decimal;
use crate::shared::macros::typed_id;

typed_id! {
    /// The id of a sub account or of a platform's account.
    AccountId;
    /// The id of a [`FeeConfiguration`].
    FeeConfigurationId;
}

/// What a configuration charges: a rate on the amount, plus a flat fee, up to a cap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[must_use]
pub struct Pricing {
    /// The share of the amount.
    pub variable_rate: Percent,
    /// The flat fee on each payment.
    pub transaction_fee_cents: i64,
    /// The most that the two come to together.
    pub fee_cap_cents: Option<i64>,
}

impl Pricing {
    /// A rate with no flat fee and no cap.
    pub fn new(variable_rate: Percent) -> Self {
        Self { variable_rate, transaction_fee_cents: 0, fee_cap_cents: None }
    }

    /// Adds a flat fee to each payment.
    pub fn with_transaction_fee_cents(self, cents: u32) -> Self {
        Self { transaction_fee_cents: cents.into(), ..self }
    }

    /// Limits the whole fee.
    pub fn with_fee_cap_cents(self, cents: u32) -> Self {
        Self { fee_cap_cents: Some(cents.into()), ..self }
    }
}

/// A stored configuration. With serde it takes JustiFi's own shape.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FeeConfiguration {
    /// Its id.
    pub id: FeeConfigurationId,
    /// The sub account that pays it.
    pub account_id: AccountId,
    /// The platform that the sub account belongs to.
    pub platform_account_id: Option<AccountId>,
    /// Which payments it prices.
    pub fee_type: FeeType,
    /// The share of a payment's amount.
    pub variable_rate: Percent,
    /// The flat fee on each payment.
    #[serde(with = "decimal::number")]
    pub transaction_fee_cents: i64,
    /// The currency of the flat fee, which JustiFi documents as always `usd`.
    pub transaction_fee_currency: String,
    /// The most that one payment is charged.
    #[serde(default, with = "decimal::number")]
    pub fee_cap_cents: Option<i64>,
    /// The first moment at which it is in force.
    pub effective_start: DateTime<Utc>,
    /// The first moment at which it no longer is. Creating a successor sets this.
    pub effective_end: Option<DateTime<Utc>>,
}

impl FeeConfiguration {
    /// A configuration with no end, for test data or to try a rate with [`charges`](super::charges()).
    pub fn new(
        id: FeeConfigurationId,
        account_id: AccountId,
        fee_type: impl Into<FeeType>,
        pricing: Pricing,
        effective_start: DateTime<Utc>,
    ) -> Self {
        Self {
            id,
            account_id,
            platform_account_id: None,
            fee_type: fee_type.into(),
            variable_rate: pricing.variable_rate,
            transaction_fee_cents: pricing.transaction_fee_cents,
            transaction_fee_currency: "usd".to_owned(),
            fee_cap_cents: pricing.fee_cap_cents,
            effective_start,
            effective_end: None,
        }
    }

    /// Its rate, flat fee and cap, to build a successor from.
    pub fn pricing(&self) -> Pricing {
        let Self { variable_rate, transaction_fee_cents, fee_cap_cents, .. } = *self;
        Pricing { variable_rate, transaction_fee_cents, fee_cap_cents }
    }

    /// Whether it is in force at `time`: from its start, up to but not at its end.
    pub fn is_active_at(&self, time: DateTime<Utc>) -> bool {
        self.effective_start <= time && self.effective_end.is_none_or(|end| time < end)
    }
}

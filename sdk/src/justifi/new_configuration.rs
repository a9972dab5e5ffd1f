//! What a create sends.

use chrono::{DateTime, SubsecRound, Utc};
use serde::Serialize;

use super::{FeeType, OptionalFeeType, Pricing};
use crate::shared::macros::typed_id;
use crate::{Error, Percent, Result};

const MAX_KEY_CHARACTERS: usize = 100;

/// A configuration to create. Times are sent in whole seconds, rounded down.
///
/// Only [`ending_at`](Self::ending_at) takes an end, and it does not take a base type:
///
/// ```compile_fail,E0308
/// # use feekit::justifi::*;
/// # fn end(pricing: Pricing, end: feekit::DateTime<feekit::Utc>) {
/// NewFeeConfiguration::ending_at(FeeType::ProcessingEcomm, pricing, end);
/// # }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct NewFeeConfiguration {
    pub(super) fee_type: FeeType,
    pricing: Pricing,
    start: Option<DateTime<Utc>>,
    end: Option<DateTime<Utc>>,
}

impl NewFeeConfiguration {
    /// One that starts at once and has no end. It also takes the place of any of its type that is
    /// scheduled to start later.
    pub fn new(fee_type: impl Into<FeeType>, pricing: Pricing) -> Self {
        Self { fee_type: fee_type.into(), pricing, start: None, end: None }
    }

    /// One that starts at once and ends at `end`. The one that it replaces does not come back.
    pub fn ending_at(fee_type: OptionalFeeType, pricing: Pricing, end: DateTime<Utc>) -> Self {
        Self { end: Some(end.trunc_subsecs(0)), ..Self::new(fee_type, pricing) }
    }

    /// Schedules it. The configuration then in force ends at `start`.
    pub fn with_effective_start(self, start: DateTime<Utc>) -> Self {
        Self { start: Some(start.trunc_subsecs(0)), ..self }
    }

    pub(super) fn body(&self) -> impl Serialize {
        #[derive(Serialize)]
        struct Body {
            variable_rate: Percent,
            #[serde(skip_serializing_if = "Option::is_none")]
            transaction_fee_cents: Option<i64>,
            #[serde(skip_serializing_if = "Option::is_none")]
            fee_cap_cents: Option<i64>,
            #[serde(skip_serializing_if = "Option::is_none")]
            effective_start: Option<DateTime<Utc>>,
            #[serde(skip_serializing_if = "Option::is_none")]
            effective_end: Option<DateTime<Utc>>,
        }
        let Pricing { variable_rate, transaction_fee_cents, fee_cap_cents } = self.pricing;
        Body {
            variable_rate,
            transaction_fee_cents: Some(transaction_fee_cents).filter(|cents| *cents != 0),
            fee_cap_cents,
            effective_start: self.start,
            effective_end: self.end,
        }
    }
}

typed_id! {
    /// Names one write, in 1 to 100 characters. However often a write is sent with the same key,
    /// it takes effect once.
    IdempotencyKey;
}

impl IdempotencyKey {
    /// A new random UUID.
    pub fn random() -> Self {
        Self::new(uuid::Uuid::new_v4().to_string())
    }

    /// A blank header may count as none, and then a retry would create a second record.
    pub(super) fn check(&self) -> Result<()> {
        if self.0.trim().is_empty() || self.0.chars().count() > MAX_KEY_CHARACTERS {
            return Err(Error::invalid(format!(
                "an idempotency key has 1 to {MAX_KEY_CHARACTERS} characters, and is not blank"
            )));
        }
        Ok(())
    }
}

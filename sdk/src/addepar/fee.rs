//! A fee as Addepar returns it, which need not follow the rules for writing one.

use rust_decimal::Decimal;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::document::{Incoming, Linkage, Outgoing, Resource};
use super::{
    AccountsToEvaluate, AccrualType, AdjustmentType, AverageScaling, ExistingMethod, FeeSchedule,
    FeeScheduleId, FeeStructure, FlatFeeTarget, MarginHandling, NewAndClosedMethod,
    RateAssetValuation, RateCalculation, Scaling, TierMethod, ValuationMethod,
};
use crate::shared::decimal::Number;
use crate::shared::macros::typed_id;
use crate::shared::open_struct::open_struct;
use crate::{Fraction, Percent};

typed_id! {
    /// The id of a [`Fee`].
    FeeId;
}

/// A stored fee. With serde it takes the shape of Addepar's resource object.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fee {
    /// Its id.
    pub id: FeeId,
    /// What it charges.
    pub attributes: FeeAttributes,
    /// The schedules that hold it.
    pub schedule_ids: Vec<FeeScheduleId>,
}

impl Fee {
    /// A fee in no schedule, for test data.
    pub fn new(id: FeeId, attributes: FeeAttributes) -> Self {
        Self { id, attributes, schedule_ids: Vec::new() }
    }
}

open_struct! {
    /// A fee's attributes, under Addepar's names.
    FeeAttributes {
        required {
            /// Its name, which need not be unique.
            name: String,
        }
        optional {
            /// A longer account of it.
            description: String,
            /// Free text that groups similar fees.
            fee_type: String,
            /// How the billable assets are valued.
            asset_valuation: AssetValuation,
            /// How an average balance treats part of a period.
            scaling_for_average_asset_valuation: AverageScaling,
            /// Flat, or a rate on assets.
            fee_structure: FeeStructure,
            /// How a year's charge becomes a period's.
            scaling: Scaling,
            /// How margin positions count.
            margin_handling_method: MarginHandling,
            /// A flat fee's annual sum.
            flat_fee_amount: Decimal as Number,
            /// What a flat fee is charged on.
            flat_fee_apply_to: FlatFeeTarget,
            /// How the tiers make a rate.
            rate_calculation: RateCalculation,
            /// The tiers, in no promised order.
            rate_tiers: Vec<RateTier>,
            /// Which assets a tiered fee is set against.
            rate_asset_valuation: RateAssetValuation,
            /// How a bill raised in advance is corrected by the next.
            advance_adjustment: AdvanceAdjustment,
            /// How assets held for part of a period are billed.
            proration: ProrationSettings,
        }
    }

    /// How a stored fee values assets.
    AssetValuation {
        optional {
            /// Which balance is billed.
            method: ValuationMethod,
            /// Whether adjusted or estimated values count.
            adjustment_type: AdjustmentType,
            /// Which accrued income counts.
            accrual_type: AccrualType,
        }
    }

    /// A stored fee's tier.
    RateTier {
        optional {
            /// Addepar's id for it, which is never sent back.
            id: i64 as Number,
            /// The annual rate.
            rate: Fraction as Number,
            /// The asset value at which it starts.
            lower_bound: Decimal as Number,
        }
    }

    /// A stored fee's advance adjustment.
    AdvanceAdjustment {
        optional {
            /// How the tiers make the adjustment's rate.
            rate_type: TierMethod,
            /// Which accounts it looks at.
            accounts_to_evaluate: AccountsToEvaluate,
        }
    }

    /// A stored fee's proration.
    ProrationSettings {
        optional {
            /// For accounts that opened or closed in the period.
            new_and_closed_accounts: NewAndClosedProration,
            /// For flows in and out of other accounts.
            existing_accounts: ExistingProration,
        }
    }

    /// A stored fee's proration of new and closed accounts.
    NewAndClosedProration {
        optional {
            /// What is measured.
            method: NewAndClosedMethod,
            /// How the tiers make the rate.
            rate_calculation: TierMethod,
            /// The flow below which nothing is prorated.
            threshold: ProrationThreshold,
        }
    }

    /// A stored fee's proration of existing accounts.
    ExistingProration {
        optional {
            /// Whether fees count as flows.
            method: ExistingMethod,
            /// How the tiers make the rate.
            rate_calculation: TierMethod,
            /// The flow below which nothing is prorated.
            threshold: ProrationThreshold,
        }
    }

    /// A stored proration's threshold.
    ProrationThreshold {
        optional {
            /// As a sum of money.
            monetary_value: Decimal as Number,
            /// As a share of the portfolio.
            percentage: Percent as Number,
        }
    }
}

impl Resource for Fee {
    type Id = FeeId;

    const TYPE: &'static str = "fees";
}

#[derive(Serialize, Deserialize)]
struct Relationships {
    fee_schedules: Option<Linkage<FeeScheduleId>>,
}

impl Serialize for Fee {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let fee_schedules = Some(Linkage::to::<FeeSchedule>(&self.schedule_ids));
        let relationships = Some(Relationships { fee_schedules });
        Outgoing {
            kind: Self::TYPE,
            id: Some(&self.id),
            attributes: &self.attributes,
            relationships,
        }
        .serialize(to)
    }
}

impl<'de> Deserialize<'de> for Fee {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let Incoming { id, attributes, relationships } = Incoming::deserialize(from)?;
        let linkage = relationships.and_then(|all: Relationships| all.fee_schedules);
        Ok(Self {
            id,
            attributes,
            schedule_ids: linkage.map(Linkage::into_ids).unwrap_or_default(),
        })
    }
}

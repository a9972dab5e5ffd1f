//! What a plan charges on assets.

use std::fmt;

use rust_decimal::Decimal;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{BillingMode, BillingPeriodType, TierType};
use crate::BasisPoints;
use crate::shared::decimal;
use crate::shared::json::{JsonText, null_as_default};

const INFINITY: &str = "Infinity";

/// What a plan charges on assets. Folio does not say what span of time the rates and the flat fee
/// cover.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
#[non_exhaustive]
pub struct AssetFees {
    /// The tiers, in no promised order.
    #[serde(rename = "assetFeeTiers", deserialize_with = "null_as_default")]
    pub tiers: Vec<AssetFeeTier>,
    /// When the fee is billed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub billing_mode: Option<BillingMode>,
    /// The unit of `billing_period_value`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub billing_period_type: Option<BillingPeriodType>,
    /// How many months or days lie between two bills.
    #[serde(with = "decimal::string", skip_serializing_if = "Option::is_none")]
    pub billing_period_value: Option<u32>,
    /// The dollars owed when assets are below the lowest tier.
    #[serde(with = "decimal::string", skip_serializing_if = "Option::is_none")]
    pub flat_fee: Option<Decimal>,
    /// How the tiers make a fee.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tier_type: Option<TierType>,
}

/// A band of asset values, and its rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct AssetFeeTier {
    /// The rate.
    #[serde(with = "decimal::string")]
    pub basis_points: BasisPoints,
    /// Where the band ends.
    #[serde(default)]
    pub max_asset_value: UpperBound,
    /// Where the band starts, in dollars.
    #[serde(with = "decimal::string")]
    pub min_asset_value: Decimal,
}

impl AssetFeeTier {
    /// A tier, for test data.
    pub fn new(min: Decimal, max: UpperBound, basis_points: BasisPoints) -> Self {
        Self { basis_points, max_asset_value: max, min_asset_value: min }
    }

    /// Whether `asset_value` lies in the band.
    ///
    /// Folio's tiers end where the next begins. We give that value to the upper tier.
    pub fn contains(&self, asset_value: Decimal) -> bool {
        self.min_asset_value <= asset_value
            && UpperBound::Amount(asset_value) < self.max_asset_value
    }
}

/// Where a tier ends. `Unbounded` sorts after every amount.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum UpperBound {
    /// At this many dollars.
    Amount(Decimal),
    /// Nowhere, which Folio writes as `"Infinity"`.
    #[default]
    Unbounded,
}

/// Shows the amount, or `Infinity`.
impl fmt::Display for UpperBound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Amount(amount) => amount.fmt(f),
            // A precision is meant for amounts, and `pad` would cut the word to it.
            Self::Unbounded if f.precision().is_some() => f.write_str(INFINITY),
            Self::Unbounded => f.pad(INFINITY),
        }
    }
}

impl Serialize for UpperBound {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for UpperBound {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let json = JsonText::deserialize(from)?;
        if serde_json::from_str::<String>(&json.text).is_ok_and(|text| text == INFINITY) {
            return Ok(Self::Unbounded);
        }
        let amount: Option<Decimal> = decimal::from_json::<_, D::Error>(json)?;
        Ok(amount.map_or(Self::Unbounded, Self::Amount))
    }
}

//! The 13 fee types and their hierarchy.

use std::fmt;

use serde::de::value::{Error, StrDeserializer};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum FeeType {
    ProcessingEcomm,
    ProcessingCardPresent,
    ProcessingAch,
    ProcessingAchExpedited,
    VisaBrandEcomm,
    VisaBrandCardPresent,
    MastercardBrandEcomm,
    MastercardBrandCardPresent,
    AmexBrandEcomm,
    AmexBrandCardPresent,
    DiscoverBrandEcomm,
    DiscoverBrandCardPresent,
    Platform,
}

#[derive(PartialEq, Eq)]
pub(crate) enum Tier {
    /// Can be replaced, but never ended.
    Base,
    /// Overrides this base type, and cannot be created without it.
    BrandOver(FeeType),
    Platform,
}

impl FeeType {
    pub(crate) const ALL: [Self; 13] = [
        Self::ProcessingEcomm,
        Self::ProcessingCardPresent,
        Self::ProcessingAch,
        Self::ProcessingAchExpedited,
        Self::VisaBrandEcomm,
        Self::VisaBrandCardPresent,
        Self::MastercardBrandEcomm,
        Self::MastercardBrandCardPresent,
        Self::AmexBrandEcomm,
        Self::AmexBrandCardPresent,
        Self::DiscoverBrandEcomm,
        Self::DiscoverBrandCardPresent,
        Self::Platform,
    ];

    /// The error lists the names that exist.
    pub(crate) fn parse(name: &str) -> Result<Self, Error> {
        Self::deserialize(StrDeserializer::new(name))
    }

    pub(crate) fn tier(self) -> Tier {
        match self {
            Self::ProcessingEcomm
            | Self::ProcessingCardPresent
            | Self::ProcessingAch
            | Self::ProcessingAchExpedited => Tier::Base,
            Self::VisaBrandEcomm
            | Self::MastercardBrandEcomm
            | Self::AmexBrandEcomm
            | Self::DiscoverBrandEcomm => Tier::BrandOver(Self::ProcessingEcomm),
            Self::VisaBrandCardPresent
            | Self::MastercardBrandCardPresent
            | Self::AmexBrandCardPresent
            | Self::DiscoverBrandCardPresent => Tier::BrandOver(Self::ProcessingCardPresent),
            Self::Platform => Tier::Platform,
        }
    }
}

impl fmt::Display for FeeType {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(formatter)
    }
}

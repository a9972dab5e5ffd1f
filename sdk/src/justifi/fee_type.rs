//! The 13 fee types, and the nine of them that may end.

use crate::shared::macros::open_enum;

open_enum! {
    /// Which payments a configuration prices.
    ///
    /// The four `Processing` types are base types: once there, they can be replaced but not ended.
    /// A brand type needs the base type of its channel.
    FeeType {
        /// The base rate for cards online.
        ProcessingEcomm = "processing_ecomm",
        /// The base rate for cards in person.
        ProcessingCardPresent = "processing_card_present",
        /// The base rate for ACH.
        ProcessingAch = "processing_ach",
        /// The base rate for expedited ACH.
        ProcessingAchExpedited = "processing_ach_expedited",
        /// Visa online, in place of the base rate.
        VisaBrandEcomm = "visa_brand_ecomm",
        /// Visa in person, in place of the base rate.
        VisaBrandCardPresent = "visa_brand_card_present",
        /// Mastercard online, in place of the base rate.
        MastercardBrandEcomm = "mastercard_brand_ecomm",
        /// Mastercard in person, in place of the base rate.
        MastercardBrandCardPresent = "mastercard_brand_card_present",
        /// American Express online, in place of the base rate.
        AmexBrandEcomm = "amex_brand_ecomm",
        /// American Express in person, in place of the base rate.
        AmexBrandCardPresent = "amex_brand_card_present",
        /// Discover online, in place of the base rate.
        DiscoverBrandEcomm = "discover_brand_ecomm",
        /// Discover in person, in place of the base rate.
        DiscoverBrandCardPresent = "discover_brand_card_present",
        /// A second fee on every payment.
        Platform = "platform",
    }
}

macro_rules! optional_fee_types {
    ($($variant:ident),+ $(,)?) => {
        /// A [`FeeType`] that may end: a brand's, or the platform's.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum OptionalFeeType {
            $(#[doc = concat!("[`FeeType::", stringify!($variant), "`].")] $variant,)+
        }

        impl From<OptionalFeeType> for FeeType {
            fn from(fee_type: OptionalFeeType) -> Self {
                match fee_type {
                    $(OptionalFeeType::$variant => Self::$variant,)+
                }
            }
        }

        impl FeeType {
            /// This type as one that may end, unless it is a base type or is not recognized.
            pub fn to_optional(&self) -> Option<OptionalFeeType> {
                match self {
                    $(Self::$variant => Some(OptionalFeeType::$variant),)+
                    _ => None,
                }
            }
        }
    };
}

optional_fee_types! {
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

//! Rates in the three units that vendors use. They never convert on their own.

use std::fmt;
use std::str::FromStr;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::decimal::{self, Exact};
use super::error::Error;

macro_rules! rate {
    ($(#[$meta:meta])* $name:ident { $($convert:ident -> $other:ident = $power:literal),* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        #[serde(transparent)]
        pub struct $name(#[serde(with = "decimal::number")] Decimal);

        impl $name {
            /// A rate of nothing.
            pub const ZERO: Self = Self(Decimal::ZERO);

            /// Takes `value` as already being in this unit.
            pub const fn new(value: Decimal) -> Self {
                Self(value)
            }

            /// The number in this unit.
            pub const fn value(self) -> Decimal {
                self.0
            }

            $(
                #[doc = concat!("The same rate as [`", stringify!($other), "`], or `None` if a")]
                /// `Decimal` cannot hold it exactly.
                pub fn $convert(self) -> Option<$other> {
                    decimal::parse(&format!("{}e{}", self.0, $power)).map($other)
                }
            )*
        }

        /// Shows the bare number, without a unit.
        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }

        /// Reads a bare number, and refuses one that would have to be rounded.
        impl FromStr for $name {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self, Error> {
                decimal::parse(text).map(Self).ok_or_else(|| {
                    Error::invalid(format!("{text:?} is not a decimal number of at most 28 digits"))
                })
            }
        }

        impl Exact for $name {
            fn to_wire(&self) -> Option<Decimal> {
                Some(self.0)
            }

            fn from_wire(value: Option<Decimal>) -> Result<Self, &'static str> {
                Decimal::from_wire(value).map(Self)
            }
        }
    };
}

rate! {
    /// A rate as a share of one: `0.0075` is 0.75%. Addepar's rates are fractions.
    ///
    /// A rate in one unit is never accepted for another:
    ///
    /// ```compile_fail,E0308
    /// let rate: feekit::Fraction = feekit::Percent::ZERO;
    /// ```
    Fraction { to_percent -> Percent = 2, to_basis_points -> BasisPoints = 4 }
}

rate! {
    /// A rate in hundredths: `0.75` is 0.75%. JustiFi's and HubSpot's rates are percentages.
    Percent { to_fraction -> Fraction = -2, to_basis_points -> BasisPoints = 2 }
}

rate! {
    /// A rate in ten-thousandths: `75` is 0.75%. Folio's rates are in basis points.
    BasisPoints { to_fraction -> Fraction = -4, to_percent -> Percent = -2 }
}

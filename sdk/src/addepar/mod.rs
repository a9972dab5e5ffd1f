//! Addepar's fees, fee schedules and billable portfolios.
//!
//! [`Fee`] and [`FeeSchedule`] are what Addepar returns, and take whatever it sends. [`NewFee`]
//! and [`NewFeeSchedule`] are what it accepts. `to_replacement` leads from the first to the second:
//!
//! ```no_run
//! use feekit::addepar::{Client, Credentials, FeeId};
//!
//! # async fn rename() -> feekit::Result<()> {
//! let credentials = Credentials::api_key("sandbox-key", "sandbox-secret");
//! let client = Client::builder("http://127.0.0.1:3337/api", "1", credentials).build()?;
//!
//! let mut replacement = client.fees().get(&FeeId::new("1")).await?.to_replacement()?;
//! replacement.fee.name = "Custody".into();
//! client.fees().replace(&replacement).await?;
//! # Ok(()) }
//! ```

mod billable_portfolio;
mod billable_portfolios;
mod client;
mod conventions;
mod document;
mod enums;
mod example;
mod fee;
mod fee_replacement;
mod fee_schedules;
mod fees;
mod json_api;
mod list;
mod new_fee;
mod pricing;
mod schedule;
mod user;

pub use billable_portfolio::{
    BillablePortfolio, BillablePortfolioAttributes, BillablePortfolioId, EntityId, GroupId,
    NewBillablePortfolio, PayoutRuleId, PortfolioOwner,
};
pub use billable_portfolios::BillablePortfolios;
pub use client::{ApiVersion, Client, Credentials, PRODUCTION_URL};
pub use enums::{
    AccountsToEvaluate, AccrualType, AdjustmentType, AverageScaling, ExistingMethod, FeeStructure,
    FlatFeeTarget, Interval, MarginHandling, NewAndClosedMethod, RateAssetValuation,
    RateCalculation, Rounding, Scaling, TierMethod, Timing, ValuationMethod,
};
pub use fee::{
    AdvanceAdjustment, AssetValuation, ExistingProration, Fee, FeeAttributes, FeeId,
    NewAndClosedProration, ProrationSettings, ProrationThreshold, RateTier,
};
pub use fee_replacement::FeeReplacement;
pub use fee_schedules::FeeSchedules;
pub use fees::Fees;
pub use list::{Cursor, List, Page};
pub use new_fee::{Balance, NewFee, Valuation};
pub use pricing::{Adjustment, Pricing, Proration, ProrationRule, Threshold, Tier};
pub use schedule::{
    FeeSchedule, FeeScheduleAttributes, FeeScheduleId, FeeScheduleReplacement, NewFeeSchedule,
};
pub use user::{User, UserAttributes, UserId};

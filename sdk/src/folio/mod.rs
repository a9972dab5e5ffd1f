//! Folio's billing plans, which its API can only read.
//!
//! ```no_run
//! use feekit::folio::{Client, Credentials, FirmId};
//!
//! # async fn show() -> feekit::Result<()> {
//! let credentials = Credentials::api_key("sandbox-key", "sandbox-secret");
//! let client = Client::builder("http://127.0.0.1:3337/restapi", credentials).build()?;
//!
//! let plans = client.billing_plans(&FirmId::new("TESTFIRMID"));
//! for id in plans.list().await?.advisory {
//!     println!("{:?}", plans.get(&id).await?.asset_fees);
//! }
//! # Ok(()) }
//! ```
//!
//! Requests are signed by a scheme that was worked out from public clients of Folio's API, not
//! from Folio's own description of it.

mod asset_fees;
mod billing_plans;
mod client;
mod conventions;
mod enums;
mod fees;
mod plan;
mod signer;

pub use asset_fees::{AssetFeeTier, AssetFees, UpperBound};
pub use billing_plans::BillingPlans;
pub use client::Client;
pub use conventions::is_unsupported;
pub use enums::{BillingMode, BillingPeriodType, OrderType, PlanType, TierType};
pub use fees::{CommissionFee, FolioFees};
pub use plan::{BillingPlan, BillingPlanId, BillingPlanIds, FirmId};
pub use signer::Credentials;

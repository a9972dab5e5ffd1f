//! JustiFi's fee configurations for sub accounts.
//!
//! A configuration is never changed or deleted: creating one ends the one before it.
//!
//! ```no_run
//! use feekit::justifi::{Client, Credentials, FeeType, NewFeeConfiguration, Pricing};
//!
//! # async fn set_rate() -> feekit::Result<()> {
//! let credentials = Credentials::client("sandbox-client", "sandbox-secret");
//! let client = Client::builder("http://127.0.0.1:3337", credentials).build()?;
//!
//! let pricing = Pricing::new("2.9".parse()?).with_transaction_fee_cents(30);
//! let fees = client.fee_configurations(&"acc_xxx".into());
//! fees.create(&NewFeeConfiguration::new(FeeType::ProcessingEcomm, pricing)).await?;
//! # Ok(()) }
//! ```

mod charges;
mod client;
mod configuration;
mod conventions;
mod fee_configurations;
mod fee_type;
mod list;
mod new_configuration;
mod retirement;

pub use charges::{CardBrand, Charge, Charges, PaymentMethod, charges};
pub use client::{Client, Credentials, PRODUCTION_URL};
pub use configuration::{AccountId, FeeConfiguration, FeeConfigurationId, Pricing};
pub use conventions::ErrorCode;
pub use fee_configurations::FeeConfigurations;
pub use fee_type::{FeeType, OptionalFeeType};
pub use list::{Cursor, List, Page};
pub use new_configuration::{IdempotencyKey, NewFeeConfiguration};
pub use retirement::Retirement;

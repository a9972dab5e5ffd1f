//! JustiFi's sub accounts, with their fee configurations, payments and refunds.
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
mod decline;
mod doc_examples;
mod fee_configurations;
mod fee_type;
mod list;
mod metadata;
mod new_configuration;
mod new_payment;
mod new_payment_method;
mod payment;
mod payment_method;
mod payment_methods;
mod payments;
mod refund;
mod refunds;
mod retirement;
mod sub_account;
mod sub_accounts;
mod wire;

pub use charges::{CardBrand, Charge, Charges, PaymentMethod, charges};
pub use client::{Client, Credentials, PRODUCTION_URL};
pub use configuration::{AccountId, FeeConfiguration, FeeConfigurationId, Pricing};
pub use conventions::ErrorCode;
pub use decline::Decline;
pub use fee_configurations::FeeConfigurations;
pub use fee_type::{FeeType, OptionalFeeType};
pub use list::{Cursor, List, Page};
pub use metadata::Metadata;
pub use new_configuration::{IdempotencyKey, NewFeeConfiguration};
pub use new_payment::NewPayment;
pub use new_payment_method::{
    BankAccountOwnerType, BankAccountType, NewBankAccount, NewCard, NewPaymentMethod,
};
pub use payment::{
    CaptureStrategy, Payment, PaymentFee, PaymentFeeId, PaymentFeeType, PaymentId, PaymentMode,
    PaymentStatus,
};
pub use payment_method::{BankAccount, Card, CardNetwork, PaymentMethodToken, StoredPaymentMethod};
pub use payment_methods::PaymentMethods;
pub use payments::{PaymentList, PaymentStatusFilter, Payments};
pub use refund::{
    NewRefund, Refund, RefundId, RefundReason, RefundStatus, ReturnedFee, ReturnedFeeId,
};
pub use refunds::{RefundList, Refunds};
pub use retirement::Retirement;
pub use sub_account::{BusinessId, RelatedAccounts, SubAccount, SubAccountStatus, SubAccountType};
pub use sub_accounts::{SubAccountList, SubAccounts};

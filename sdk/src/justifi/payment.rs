//! A payment as JustiFi returns it.

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

use super::{AccountId, FeeConfigurationId, FeeType, Metadata, StoredPaymentMethod};
use crate::shared::decimal;
use crate::shared::json::null_as_default;
use crate::shared::macros::{open_enum, typed_id};

typed_id! {
    /// The id of a [`Payment`].
    PaymentId;
    /// The id of a [`PaymentFee`].
    PaymentFeeId;
}

open_enum! {
    /// Where a payment stands.
    PaymentStatus {
        /// It has not settled, as an ACH payment at first has not.
        Pending = "pending",
        /// It waits for its capture.
        Authorized = "authorized",
        /// It was voided, or was not captured within 7 days.
        Canceled = "canceled",
        /// The money was taken.
        Succeeded = "succeeded",
        /// It was declined or returned.
        Failed = "failed",
        /// Some of it was refunded.
        PartiallyRefunded = "partially_refunded",
        /// All of it was refunded.
        FullyRefunded = "fully_refunded",
        /// The payer disputes it.
        Disputed = "disputed",
    }
    /// When a payment takes the money.
    CaptureStrategy {
        /// At once.
        Automatic = "automatic",
        /// At a later capture. Only for cards.
        Manual = "manual",
    }
    /// The channel that a payment came through.
    PaymentMode {
        /// By card, online.
        Ecom = "ecom",
        /// By ACH.
        Ach = "ach",
        /// By card, at a terminal.
        CardPresent = "card_present",
    }
    /// One of the two fees that a payment can have.
    PaymentFeeType {
        /// The fee that a base or brand configuration charges.
        ProcessingFee = "processing_fee",
        /// The fee that the `platform` configuration charges.
        PlatformFee = "platform_fee",
    }
}

/// A payment. Amounts are in cents.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Payment {
    /// Its id.
    pub id: PaymentId,
    /// The sub account that is paid.
    pub account_id: AccountId,
    /// What the payer pays.
    #[serde(rename = "amount", with = "decimal::number")]
    pub amount_cents: i64,
    /// How much of it is disputed.
    #[serde(rename = "amount_disputed", default, with = "decimal::number")]
    pub amount_disputed_cents: i64,
    /// How much of it was refunded.
    #[serde(rename = "amount_refunded", with = "decimal::number")]
    pub amount_refunded_cents: i64,
    /// How much of it can still be refunded.
    #[serde(rename = "amount_refundable", with = "decimal::number")]
    pub amount_refundable_cents: i64,
    /// What the sub account has earned from it.
    #[serde(rename = "balance", with = "decimal::number")]
    pub balance_cents: i64,
    /// The sum of its fees. Until `fees` is filled, it may lack those that configurations charge.
    #[serde(rename = "fee_amount", with = "decimal::number")]
    pub fee_amount_cents: i64,
    /// Its fees. **This is empty in the response to a create**: [get](super::Payments::get) the
    /// payment to read them.
    #[serde(default, deserialize_with = "null_as_default")]
    pub fees: Vec<PaymentFee>,
    /// `usd` or `cad`.
    pub currency: String,
    /// Where it stands.
    pub status: PaymentStatus,
    /// Whether the money was taken, and not only authorized.
    #[serde(default, deserialize_with = "null_as_default")]
    pub captured: bool,
    /// When it takes the money.
    pub capture_strategy: CaptureStrategy,
    /// The channel that it came through.
    pub payment_mode: Option<PaymentMode>,
    /// Whether an ACH payment is expedited.
    pub expedited: Option<bool>,
    /// What it was paid with.
    pub payment_method: StoredPaymentMethod,
    /// Your description of it.
    pub description: Option<String>,
    /// Why it failed, as a code.
    pub error_code: Option<String>,
    /// Why it failed, in words.
    pub error_description: Option<String>,
    /// Whether it has a refund.
    #[serde(default, deserialize_with = "null_as_default")]
    pub refunded: bool,
    /// Whether it has a dispute.
    #[serde(default, deserialize_with = "null_as_default")]
    pub disputed: bool,
    /// Whether it moved no real money.
    #[serde(default, deserialize_with = "null_as_default")]
    pub is_test: bool,
    /// What ties it to its entries in JustiFi's ledger.
    pub financial_transaction_id: Option<String>,
    /// What you stored with it.
    #[serde(default)]
    pub metadata: Metadata,
    /// When it was created.
    pub created_at: DateTime<Utc>,
    /// When it last changed.
    pub updated_at: DateTime<Utc>,
}

impl Payment {
    /// Its fee of one type, if it has one.
    pub fn fee(&self, fee_type: PaymentFeeType) -> Option<&PaymentFee> {
        self.fees.iter().find(|fee| fee.fee_type == fee_type)
    }
}

/// One fee on a [`Payment`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PaymentFee {
    /// Its id.
    pub id: PaymentFeeId,
    /// Which of the two fees it is.
    #[serde(rename = "type")]
    pub fee_type: PaymentFeeType,
    /// What was charged.
    #[serde(rename = "amount", with = "decimal::number")]
    pub amount_cents: i64,
    /// How much of that no refund has returned.
    #[serde(rename = "remaining_amount", with = "decimal::number")]
    pub remaining_amount_cents: i64,
    /// `usd` or `cad`.
    pub currency: String,
    /// The configuration that charged it. `None` for an explicit fee.
    pub source_configuration_id: Option<FeeConfigurationId>,
    /// The type of that configuration.
    pub source_fee_type: Option<FeeType>,
}

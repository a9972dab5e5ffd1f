//! A refund, as it is sent and as JustiFi returns it.

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

use super::new_payment::NamedFees;
use super::{Metadata, PaymentFeeId, PaymentFeeType, PaymentId};
use crate::shared::decimal;
use crate::shared::json::null_as_default;
use crate::shared::macros::{open_enum, typed_id};

typed_id! {
    /// The id of a [`Refund`].
    RefundId;
    /// The id of a [`ReturnedFee`].
    ReturnedFeeId;
}

open_enum! {
    /// Why a payment is refunded.
    RefundReason {
        /// It was made twice.
        Duplicate = "duplicate",
        /// It was fraudulent.
        Fraudulent = "fraudulent",
        /// The customer asked for it.
        CustomerRequest = "customer_request",
    }
    /// Where a refund stands.
    RefundStatus {
        /// It has not settled.
        Pending = "pending",
        /// The money went back.
        Succeeded = "succeeded",
        /// The money did not go back.
        Failed = "failed",
    }
}

/// A refund to make. It returns no fee to the sub account unless you name one, even if it is for
/// the whole payment.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[must_use]
pub struct NewRefund {
    amount: u64,
    #[serde(skip_serializing_if = "NamedFees::is_empty")]
    fees: NamedFees,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<RefundReason>,
    #[serde(skip_serializing_if = "Option::is_none")]
    description: Option<String>,
    #[serde(skip_serializing_if = "Metadata::is_empty")]
    metadata: Metadata,
}

impl NewRefund {
    /// A refund of at most the payment's
    /// [`amount_refundable_cents`](super::Payment::amount_refundable_cents).
    pub fn new(amount_cents: u64) -> Self {
        Self {
            amount: amount_cents,
            fees: NamedFees::default(),
            reason: None,
            description: None,
            metadata: Metadata::new(),
        }
    }

    /// Also returns this much of one of the payment's fees: at least 1 cent, and at most what
    /// remains of the fee.
    pub fn with_returned_fee(mut self, fee_type: PaymentFeeType, cents: u64) -> Self {
        self.fees.set(fee_type, cents);
        self
    }

    /// Says why it is made.
    pub fn with_reason(mut self, reason: RefundReason) -> Self {
        self.reason = Some(reason);
        self
    }

    /// Adds a description of your own.
    pub fn with_description(mut self, description: impl Into<String>) -> Self {
        self.description = Some(description.into());
        self
    }

    /// Stores something of your own with it.
    pub fn with_metadata(mut self, metadata: Metadata) -> Self {
        self.metadata = metadata;
        self
    }
}

/// A refund. Amounts are in cents.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Refund {
    /// Its id.
    pub id: RefundId,
    /// The payment that it refunds.
    pub payment_id: PaymentId,
    /// What the payer gets back.
    #[serde(rename = "amount", with = "decimal::number")]
    pub amount_cents: i64,
    /// Your description of it.
    pub description: Option<String>,
    /// Why it was made.
    pub reason: Option<RefundReason>,
    /// Where it stands.
    pub status: RefundStatus,
    /// The fees that it gave back to the sub account.
    #[serde(default, deserialize_with = "null_as_default")]
    pub returned_fees: Vec<ReturnedFee>,
    /// What you stored with it.
    #[serde(default)]
    pub metadata: Metadata,
    /// When it was created.
    pub created_at: DateTime<Utc>,
    /// When it last changed.
    pub updated_at: DateTime<Utc>,
}

/// The part of a payment's fee that a [`Refund`] gave back.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ReturnedFee {
    /// Its id.
    pub id: ReturnedFeeId,
    /// The fee that it is a part of.
    pub payment_fee_id: PaymentFeeId,
    /// Which of the two fees that is.
    #[serde(rename = "type")]
    pub fee_type: PaymentFeeType,
    /// What this refund gave back.
    #[serde(rename = "returned_amount", with = "decimal::number")]
    pub returned_amount_cents: i64,
    /// What was charged.
    #[serde(rename = "original_amount", with = "decimal::number")]
    pub original_amount_cents: i64,
    /// What is left of the fee.
    #[serde(rename = "remaining_amount", with = "decimal::number")]
    pub remaining_amount_cents: i64,
    /// `usd` or `cad`.
    pub currency: String,
}

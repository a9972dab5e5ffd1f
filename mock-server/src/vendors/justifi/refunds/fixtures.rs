//! The refunds that fixtures add. They load as they are, and change no payment.

use chrono::{DateTime, Utc};

use super::models::{RECORD_TYPE, Refund, RefundStatus, ReturnedFee};
use crate::json::{Problem, Value};
use crate::vendors::justifi::store::JustiFi;
use crate::vendors::justifi::wire::free_text::FreeText;
use crate::vendors::justifi::wire::ids::next_serial;
use crate::vendors::justifi::wire::saved::{
    Fields, any_text, cents, object, taken, text, unwrapped, word,
};

pub(crate) fn add(
    justifi: &mut JustiFi,
    saved: Value<'_>,
    now: DateTime<Utc>,
) -> Result<(), Problem> {
    unwrapped(saved, RECORD_TYPE, |data| {
        let mut fields = Fields::of(data)?;
        let (created_at, updated_at) = fields.times(now.into())?;
        let refund = Refund {
            id: fields.required("id", text)?,
            serial: next_serial(&justifi.refunds),
            payment_id: fields.required("payment_id", text)?,
            amount: fields.required("amount", cents)?,
            description: fields.optional("description", any_text)?,
            reason: fields.optional("reason", word)?,
            status: fields.optional("status", word)?.unwrap_or(RefundStatus::Succeeded),
            metadata: fields.optional("metadata", object)?.unwrap_or_default(),
            returned_fees: fields.list("returned_fees", read_returned_fee)?,
            created_at,
            updated_at,
            other_fields: fields.others()?.masked(),
        };
        if justifi.refunds.contains_key(&refund.id) {
            return Err(taken(&refund.id));
        }
        let payment = justifi.refunded_payment(&refund.payment_id)?;
        if refund.status == RefundStatus::Succeeded && refund.amount > payment.amount_refunded {
            return Err(Problem::at(
                "amount",
                "this is more than its payment's amount_refunded, which must include it",
            ));
        }
        justifi.add_refund(refund, payment.account_id.clone());
        Ok(())
    })
}

fn read_returned_fee(mut fields: Fields<'_>) -> Result<ReturnedFee, Problem> {
    Ok(ReturnedFee {
        id: fields.required("id", text)?,
        payment_fee_id: fields.required("payment_fee_id", text)?,
        kind: fields.required("type", word)?,
        returned_amount: fields.required("returned_amount", cents)?,
        original_amount: fields.required("original_amount", cents)?,
        remaining_amount: fields.required("remaining_amount", cents)?,
        currency: fields.required("currency", word)?,
    })
}

//! A refund on the wire.

use super::models::{Refund, ReturnedFee};
use crate::json::{Json, object};
use crate::vendors::justifi::wire::envelope::with_other_fields;

pub(crate) fn view(refund: &Refund) -> Json {
    let view = object! {
        "id" => &*refund.id,
        "payment_id" => &*refund.payment_id,
        "amount" => refund.amount,
        "description" => refund.description.as_deref(),
        "reason" => refund.reason,
        "status" => refund.status,
        "metadata" => refund.metadata.clone(),
        "returned_fees" => refund.returned_fees.iter().map(returned_fee).collect::<Json>(),
        "created_at" => refund.created_at,
        "updated_at" => refund.updated_at,
    };
    with_other_fields(view, &refund.other_fields)
}

fn returned_fee(fee: &ReturnedFee) -> Json {
    object! {
        "id" => &*fee.id,
        "payment_fee_id" => &*fee.payment_fee_id,
        "type" => fee.kind,
        "returned_amount" => fee.returned_amount,
        "original_amount" => fee.original_amount,
        "remaining_amount" => fee.remaining_amount,
        "currency" => fee.currency,
    }
}

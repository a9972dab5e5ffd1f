//! The three refund routes.

use http::StatusCode;

use super::models::{RECORD_TYPE, Refund, RefundFilter, RefundStatus};
use super::rules::{NewRefund, return_fee};
use super::views::view;
use crate::framework::Call;
use crate::json::Object;
use crate::vendors::justifi::errors::{ApiError, ApiResult};
use crate::vendors::justifi::store::JustiFi;
use crate::vendors::justifi::sub_accounts::rules::{
    self as sub_account, check_visible, require_enabled,
};
use crate::vendors::justifi::wire::body::read_body;
use crate::vendors::justifi::wire::envelope;
use crate::vendors::justifi::wire::ids::{next_serial, unused_id};
use crate::vendors::justifi::wire::replay::Key;

pub(crate) fn create(justifi: &mut JustiFi, call: &Call<'_>) -> ApiResult {
    let (key, new) = (Key::required(call)?, NewRefund::read(read_body(call)?, call)?);
    key.once(justifi, call, &(call.param("id"), &new), |justifi| {
        let mut payment = justifi.requested_payment(call)?.clone();
        require_enabled(justifi, call, &payment.account_id)?;
        let (id, amount) =
            (unused_id("re_", &justifi.refunds), new.deduct_from(&mut payment, call)?);
        let returned =
            new.fees.iter().map(|(kind, cents)| return_fee(&mut payment, &id, *kind, *cents));
        let refund = Refund {
            returned_fees: returned.collect::<Result<_, _>>()?,
            id,
            serial: next_serial(&justifi.refunds),
            payment_id: payment.id.clone(),
            amount,
            description: new.description.clone(),
            reason: new.reason,
            status: RefundStatus::Succeeded,
            metadata: new.metadata.clone(),
            created_at: call.now.into(),
            updated_at: call.now.into(),
            other_fields: Object::default(),
        };
        let response = envelope::one(StatusCode::CREATED, RECORD_TYPE, &refund.id, view(&refund));
        justifi.add_refund(refund, payment.account_id.clone());
        justifi.put_payment(payment);
        Ok(response)
    })
}

pub(crate) fn get(justifi: &mut JustiFi, call: &Call<'_>) -> ApiResult {
    let id = call.param("id");
    let refund = justifi
        .refunds
        .get(id)
        .ok_or_else(|| ApiError::not_found(format!("there is no refund {id:?}")))?;
    if let Some(payment) = justifi.payments.get(&refund.payment_id) {
        check_visible(call, &payment.account_id)?;
    }
    Ok(envelope::one(StatusCode::OK, RECORD_TYPE, id, view(refund)))
}

pub(crate) fn list(justifi: &mut JustiFi, call: &Call<'_>) -> ApiResult {
    let filter =
        sub_account::filter(justifi, call)?.map_or(RefundFilter::All, RefundFilter::Account);
    justifi.refunds_of(filter).page(call, "refunds", view)
}

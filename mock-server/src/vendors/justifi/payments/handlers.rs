//! The four payment routes.

use http::StatusCode;

use super::models::{
    CAPTURE_WINDOW, CaptureStrategy, Payment, PaymentFilter, RECORD_TYPE, Status, StatusFilter,
};
use super::rules::request::{NewPayment, Source};
use super::rules::{outcome, pricing};
use super::views::{decline, just_written, view};
use crate::framework::Call;
use crate::json::Object;
use crate::vendors::justifi::errors::{ApiError, ApiResult};
use crate::vendors::justifi::payment_methods::models::PaymentMethod;
use crate::vendors::justifi::payment_methods::rules::request::check_tokenizable;
use crate::vendors::justifi::store::JustiFi;
use crate::vendors::justifi::sub_accounts::rules::{self as sub_account, require_enabled};
use crate::vendors::justifi::wire::body::read_body;
use crate::vendors::justifi::wire::ids::{next_serial, unused_id};
use crate::vendors::justifi::wire::listing::Selection;
use crate::vendors::justifi::wire::replay::Key;
use crate::vendors::justifi::wire::time::Timestamp;
use crate::vendors::justifi::wire::{envelope, query};

pub(crate) fn create(justifi: &mut JustiFi, call: &Call<'_>) -> ApiResult {
    let (key, account) = (Key::required(call)?, sub_account::required_header(call)?);
    let new = NewPayment::read(read_body(call)?, call)?;
    key.once(justifi, call, &(&account, &new), |justifi| take(justifi, call, &account, &new))
}

fn take(justifi: &mut JustiFi, call: &Call<'_>, account: &str, new: &NewPayment<'_>) -> ApiResult {
    let (now, owner) = (call.now.into(), require_enabled(justifi, call, account)?);
    outcome::check_account(new, owner, call)?;
    let is_test = !owner.is_live;
    let method = method(justifi, call, account, &new.source)?;
    outcome::check_method(new, &method.details)?;
    let (failure, is_card) =
        (outcome::failure(new, &method.details, call), method.details.instrument.is_card());
    let mut payment = Payment {
        id: unused_id("py_", &justifi.payments),
        serial: next_serial(&justifi.payments),
        account_id: account.to_owned(),
        amount: new.amount,
        amount_refunded: 0,
        currency: new.currency,
        capture_strategy: new.capture_strategy,
        status: Status::Pending,
        fees: Vec::new(),
        fee_amount: 0,
        method,
        is_expedited: new.is_expedited,
        is_test,
        description: new.description.clone(),
        error_code: None,
        error_description: None,
        metadata: new.metadata.clone(),
        created_at: now,
        updated_at: now,
        other_fields: Object::default(),
    };
    pricing::price(justifi, &mut payment, &new.fees, call);
    // An ACH payment is pending in this response, and has settled by the next request.
    let pending = (!is_card).then(|| just_written(justifi, &payment, now));
    match &failure {
        Some(failure) => {
            (payment.status, payment.fees, payment.fee_amount) = (Status::Failed, Vec::new(), 0);
            payment.error_code = Some(failure.code.clone());
            payment.error_description = Some(failure.message());
        }
        None if new.capture_strategy == CaptureStrategy::Manual => {
            payment.status = Status::Authorized
        }
        None => {
            payment.status = Status::Succeeded;
            justifi.note_successful_payment(account, now);
        }
    }
    let response = pending.unwrap_or_else(|| match &failure {
        Some(failure) => decline(&payment, failure),
        None => just_written(justifi, &payment, now),
    });
    justifi.put_payment(payment);
    Ok(response)
}

fn method(
    justifi: &mut JustiFi,
    call: &Call<'_>,
    account: &str,
    source: &Source<'_>,
) -> Result<PaymentMethod, ApiError> {
    match source {
        Source::Token { token, .. } => {
            justifi.payment_method(account, token, call.now.into()).ok_or_else(|| {
                ApiError::new(
                    StatusCode::NOT_FOUND,
                    "payment_method_not_found",
                    "Payment method not found",
                )
                .because(
                    "send a token of this sub account, or a built-in token such as pm_test_visa",
                )
            })
        }
        Source::Number(new) => {
            check_tokenizable(&new.details, false, call)?;
            Ok(justifi.create_payment_method(account, new, call.now.into()))
        }
    }
}

pub(crate) fn capture(justifi: &mut JustiFi, call: &Call<'_>) -> ApiResult {
    let (key, now) = (Key::required(call)?.replayed_as(StatusCode::OK), call.now.into());
    key.once(justifi, call, &call.param("id"), |justifi| {
        let mut payment = justifi.requested_payment(call)?.clone();
        require_enabled(justifi, call, &payment.account_id)?;
        outcome::check_capturable(&payment, call)?;
        pricing::compare_at_capture(justifi, &payment, call);
        (payment.status, payment.updated_at) = (Status::Succeeded, now);
        justifi.note_successful_payment(&payment.account_id, now);
        let response = just_written(justifi, &payment, now);
        justifi.put_payment(payment);
        Ok(response)
    })
}

pub(crate) fn get(justifi: &mut JustiFi, call: &Call<'_>) -> ApiResult {
    let payment = justifi.requested_payment(call)?;
    Ok(envelope::one(
        StatusCode::OK,
        RECORD_TYPE,
        &payment.id,
        view(justifi, payment, call.now.into()),
    ))
}

pub(crate) fn list(justifi: &mut JustiFi, call: &Call<'_>) -> ApiResult {
    let now = Timestamp::from(call.now);
    let filter = PaymentFilter {
        account_id: sub_account::filter(justifi, call)?,
        payment_method_id: query::filter(call, "payment_method_id").map(String::from),
        status: query::word(call, "payment_status")?,
    };
    let mut after = query::time(call, "created_after")?.map_or(Timestamp::MIN, Timestamp::from);
    let before = query::time(call, "created_before")?.map_or(Timestamp::MAX, Timestamp::rounded_up);
    if filter.status == Some(StatusFilter::Authorized) {
        after = after.max(now.earlier_by(CAPTURE_WINDOW));
    }
    // The sandbox voids nothing, so no payment has a void.
    if query::filter(call, "void_id").is_some() {
        after = Timestamp::MAX;
    }
    Selection::new(&justifi.payment_order, &justifi.payments, filter)
        .created_between(after, before)
        .page(call, "payments", |payment| view(justifi, payment, now))
}

//! The SDK calls behind the examples of sub accounts, payments and refunds.

use feekit::justifi::PaymentFeeType::{PlatformFee, ProcessingFee};
use feekit::justifi::{Client, NewCard, NewPayment, NewPaymentMethod, NewRefund, RefundReason};
use feekit_conformance::Json;

use super::json_of;

/// The printed record, with all that the SDK read laid over it. The SDK leaves out some keys, so
/// the two are equal if what it did read is right. `None` for an example of another kind.
pub(super) async fn call(
    name: &str,
    client: &Client,
    printed: &Json,
) -> feekit::Result<Option<Json>> {
    let (account, payment, key) = ("acc_xxx".into(), "py_harbor1".into(), "harbor-1".into());
    let pay = |new: NewPayment| client.payments().create_with_key(&account, &new, &key);
    let read = match name {
        "create_sub_account" => json_of(client.sub_accounts().create("Harbor Bakery").await?),
        "create_payment_method" => {
            let card = NewPaymentMethod::card(NewCard::new(
                "Mara Quill",
                "4242424242424242",
                5,
                2042,
                "55401",
            ));
            json_of(client.payment_methods().create_with_key(&account, &card, &key).await?)
        }
        "create_payment" => {
            let new = NewPayment::new(10_000, "pm_harbor1".into());
            json_of(pay(new.with_fee(ProcessingFee, 350).with_fee(PlatformFee, 500)).await?)
        }
        "error_card_declined" => {
            json_of(pay(NewPayment::new(10_000, "pm_test_lost_card".into())).await?)
        }
        "get_payment" => json_of(client.payments().get(&payment).await?),
        "capture_payment" => json_of(client.payments().capture_with_key(&payment, &key).await?),
        "create_refund" => {
            let new = NewRefund::new(5_000)
                .with_reason(RefundReason::CustomerRequest)
                .with_returned_fee(ProcessingFee, 175);
            json_of(client.refunds().create_with_key(&payment, &new, &key).await?)
        }
        _ => return Ok(None),
    };
    Ok(Some(laid_over(printed, read)))
}

fn laid_over(printed: &Json, read: Json) -> Json {
    match read {
        Json::Object(members) => {
            members.into_iter().fold(printed.clone(), |all, (key, value)| match printed.get(&key) {
                Some(part) => all.set(&key, laid_over(part, value)),
                None if value == Json::Null => all,
                None => all.set(&key, value),
            })
        }
        // The SDK writes a whole second without its milliseconds.
        Json::String(time) if printed.as_str() == Some(&time.replace('Z', ".000Z")) => {
            printed.clone()
        }
        read => read,
    }
}

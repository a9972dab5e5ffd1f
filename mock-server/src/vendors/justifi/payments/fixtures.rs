//! The payments that fixtures add. They load as they are, and are not priced.

use chrono::{DateTime, Utc};

use super::models::{CaptureStrategy, Currency, Fee, Payment, RECORD_TYPE, Status, total};
use super::rules::pricing::fee_id;
use crate::json::{Problem, Value};
use crate::vendors::justifi::fee_configurations::models::fee_type::FeeType;
use crate::vendors::justifi::payment_methods::fixtures as payment_methods;
use crate::vendors::justifi::payment_methods::models::PaymentMethod;
use crate::vendors::justifi::store::JustiFi;
use crate::vendors::justifi::wire::free_text::FreeText;
use crate::vendors::justifi::wire::ids::next_serial;
use crate::vendors::justifi::wire::saved::{
    Fields, any_text, cents, flag, object, taken, text, unwrapped, word,
};
use crate::vendors::justifi::wire::time::Timestamp;

const COMPUTED: [&str; 6] =
    ["amount_refundable", "balance", "captured", "disputed", "refunded", "refunds"];

pub(crate) fn add(
    justifi: &mut JustiFi,
    saved: Value<'_>,
    now: DateTime<Utc>,
) -> Result<(), Problem> {
    unwrapped(saved, RECORD_TYPE, |data| {
        read(justifi, data, now.into()).map(|payment| justifi.put_payment(payment))
    })
}

fn read(justifi: &JustiFi, data: Value<'_>, now: Timestamp) -> Result<Payment, Problem> {
    let mut fields = Fields::of(data)?;
    let (id, account_id) = (fields.required("id", text)?, fields.required("account_id", text)?);
    if justifi.payments.contains_key(&id) {
        return Err(taken(&id));
    }
    justifi.check_owner(&account_id)?;
    let (amount, amount_refunded) = (
        fields.required("amount", cents)?,
        fields.optional("amount_refunded", cents)?.unwrap_or(0),
    );
    let status = match amount_refunded {
        0 => Status::Succeeded,
        refunded if !(0..=amount).contains(&refunded) => {
            return Err(Problem::at("amount_refunded", "expected from 0 to the payment's amount"));
        }
        refunded if refunded < amount => Status::PartiallyRefunded,
        _ => Status::FullyRefunded,
    };
    let (created_at, updated_at) = fields.times(now)?;
    let method =
        data.get("payment_method").ok_or_else(|| Problem::new("missing field `payment_method`"))?;
    let method = read_method(justifi, method, &account_id, created_at)
        .map_err(|problem| problem.within("payment_method"))?;
    let fees = fields.list("fees", |fields| read_fee(fields, &id))?;
    fields.skip(&COMPUTED);
    let is_in_cad =
        justifi.sub_accounts.get(&account_id).is_some_and(|account| account.is_in("cad"));
    Ok(Payment {
        serial: next_serial(&justifi.payments),
        amount,
        amount_refunded,
        currency: fields.optional("currency", word)?.unwrap_or(if is_in_cad {
            Currency::Cad
        } else {
            Currency::Usd
        }),
        capture_strategy: fields
            .optional("capture_strategy", word)?
            .unwrap_or(CaptureStrategy::Automatic),
        status: fields.optional("status", word)?.unwrap_or(status),
        fee_amount: fields
            .optional("fee_amount", cents)?
            .unwrap_or_else(|| total(fees.iter().map(|fee| fee.amount))),
        is_expedited: fields.optional("expedited", flag)?.unwrap_or(false),
        is_test: fields.optional("is_test", flag)?.unwrap_or(true),
        description: fields.optional("description", any_text)?,
        error_code: fields.optional("error_code", any_text)?,
        error_description: fields.optional("error_description", any_text)?,
        metadata: fields.optional("metadata", object)?.unwrap_or_default(),
        other_fields: fields.others()?.masked(),
        id,
        account_id,
        fees,
        method,
        created_at,
        updated_at,
    })
}

fn read_method(
    justifi: &JustiFi,
    holder: Value<'_>,
    account: &str,
    now: Timestamp,
) -> Result<PaymentMethod, Problem> {
    match Fields::of(holder)?.optional("token", text)? {
        Some(token) => justifi
            .payment_method(account, &token, now)
            .ok_or_else(|| Problem::at("token", "the sub account has no such payment method")),
        None => payment_methods::read(holder, account, now),
    }
}

fn read_fee(mut fields: Fields<'_>, payment_id: &str) -> Result<Fee, Problem> {
    let (kind, amount) = (fields.required("type", word)?, fields.required("amount", cents)?);
    let fee = Fee {
        id: fields.optional("id", text)?.unwrap_or_else(|| fee_id(payment_id, kind)),
        kind,
        amount,
        remaining_amount: fields.optional("remaining_amount", cents)?.unwrap_or(amount),
        source_id: fields.optional("source_configuration_id", text)?,
        source_type: fields.optional("source_fee_type", |name| {
            FeeType::parse(&text(name)?).map_err(|error| error.to_string())
        })?,
    };
    fields.others().map(|_| fee)
}

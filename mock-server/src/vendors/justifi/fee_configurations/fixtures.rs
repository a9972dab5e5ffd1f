//! The sample rate history, and the configurations that fixtures add.

use chrono::{DateTime, Utc};
use rust_decimal::Decimal;

use super::models::configuration::{CURRENCY, Configuration, RECORD_TYPE, Record, Terms};
use super::models::fee_type::FeeType;
use crate::json::{Amount, Problem, Value};
use crate::vendors::justifi::store::JustiFi;
use crate::vendors::justifi::wire::saved::{Fields, cents, decimal, text, time, unwrapped};
use crate::vendors::justifi::wire::time::Time;

/// Type, basis points, cents a transaction, cap, and the start in days from the sandbox's first.
const RATE_HISTORY: [(FeeType, i64, i64, Option<i64>, i16); 7] = [
    (FeeType::ProcessingEcomm, 310, 35, None, -180),
    (FeeType::ProcessingCardPresent, 240, 10, None, -180),
    (FeeType::ProcessingAch, 80, 0, Some(500), -180),
    (FeeType::Platform, 50, 0, None, -90),
    (FeeType::ProcessingEcomm, 290, 30, None, -30),
    (FeeType::AmexBrandEcomm, 350, 30, None, -30),
    (FeeType::ProcessingEcomm, 270, 30, None, 30),
];

pub(crate) fn seed(justifi: &mut JustiFi, account: &str, now: Time) {
    for (fee_type, basis_points, transaction_fee_cents, fee_cap_cents, day) in RATE_HISTORY {
        let terms = Terms {
            variable_rate: Amount(Decimal::new(basis_points, 2)),
            transaction_fee_cents,
            fee_cap_cents,
            start: now.midnight(day),
            end: None,
        };
        justifi.create_configuration(account, fee_type, terms);
    }
}

pub(crate) fn add(
    justifi: &mut JustiFi,
    saved: Value<'_>,
    now: DateTime<Utc>,
) -> Result<(), Problem> {
    unwrapped(saved, RECORD_TYPE, |data| {
        justifi.load_configuration(read_record(justifi, data, now.into())?)
    })
}

fn read_record(justifi: &JustiFi, data: Value<'_>, now: Time) -> Result<Record, Problem> {
    let mut fields = Fields::of(data)?;
    let account_id = fields.required("account_id", text)?;
    let configuration = Configuration {
        id: fields.required("id", text)?,
        platform_account_id: fields.platform(|| justifi.platform_of(&account_id))?,
        account_id,
        fee_type: fields.required("fee_type", |name| {
            FeeType::parse(&text(name)?).map_err(|error| error.to_string())
        })?,
        variable_rate: Amount(fields.required("variable_rate", decimal)?),
        transaction_fee_cents: fields.optional("transaction_fee_cents", cents)?.unwrap_or(0),
        transaction_fee_currency: fields
            .optional("transaction_fee_currency", text)?
            .unwrap_or_else(|| CURRENCY.to_owned()),
        fee_cap_cents: fields.optional("fee_cap_cents", cents)?,
        effective_start: fields.optional("effective_start", time)?.unwrap_or(now),
        effective_end: fields.optional("effective_end", time)?,
    };
    Ok(Record { configuration, other_fields: fields.others()? })
}

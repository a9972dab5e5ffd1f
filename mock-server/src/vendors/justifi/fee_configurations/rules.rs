//! What a create must satisfy.

use rust_decimal::Decimal;

use super::models::configuration::Terms;
use super::models::fee_type::{FeeType, Tier};
use crate::framework::Call;
use crate::json::{Amount, Value};
use crate::vendors::justifi::errors::ApiError;
use crate::vendors::justifi::info::STRICT_EFFECTIVE_END;
use crate::vendors::justifi::store::JustiFi;
use crate::vendors::justifi::wire::body::optional;
use crate::vendors::justifi::wire::time::Time;

/// How far behind the sandbox's clock an `effective_end` still counts as "the current time".
const RETIRE_NOW_SECONDS: i64 = 60;

pub(super) fn read_terms(
    body: Value<'_>,
    fee_type: FeeType,
    call: &Call<'_>,
) -> Result<Terms, ApiError> {
    let variable_rate = optional(body, "variable_rate", "a number from 0 to 100", |rate| {
        rate.as_decimal().filter(|rate| (Decimal::ZERO..=Decimal::ONE_HUNDRED).contains(rate))
    })?;
    let variable_rate = Amount(variable_rate.ok_or_else(|| ApiError::missing("variable_rate"))?);
    let transaction_fee_cents = cents(body, "transaction_fee_cents")?.unwrap_or(0);
    let fee_cap_cents = cents(body, "fee_cap_cents")?;
    if fee_type.tier() == Tier::Base && body.get("effective_end").is_some() {
        return Err(ApiError::unprocessable(
            "effective_end_must_be_nil_for_fee_type",
            format!("effective_end must be null for {fee_type}; replace it to change the rate"),
        ));
    }
    let (start, end) = span(time(body, "effective_start")?, time(body, "effective_end")?, call)?;
    Ok(Terms { variable_rate, transaction_fee_cents, fee_cap_cents, start, end })
}

pub(super) fn check_hierarchy(
    justifi: &JustiFi,
    account: &str,
    fee_type: FeeType,
    start: Time,
) -> Result<(), ApiError> {
    match fee_type.tier() {
        Tier::BrandOver(base) if justifi.configuration_in_force(account, base, start).is_none() => {
            Err(ApiError::unprocessable(
                "fee_type_must_be_inside_hierarchy",
                format!("{fee_type} needs a {base} configuration that is in force at {start}"),
            ))
        }
        _ => Ok(()),
    }
}

fn span(
    given_start: Option<Time>,
    end: Option<Time>,
    call: &Call<'_>,
) -> Result<(Time, Option<Time>), ApiError> {
    let now = Time::from(call.now);
    let start = given_start.unwrap_or(now);
    let Some(end) = end.filter(|end| *end <= start) else { return Ok((start, end)) };

    let refusal =
        ApiError::invalid(format!("effective_end must be after effective_start, which is {start}"));
    if given_start.is_some() || now.seconds_since(end) > RETIRE_NOW_SECONDS {
        Err(refusal)
    } else if call.has_quirk(&STRICT_EFFECTIVE_END) {
        Err(refusal.because(format!("the quirk {} is on", STRICT_EFFECTIVE_END.name)))
    } else {
        Ok((now, Some(now)))
    }
}

fn cents(body: Value<'_>, name: &'static str) -> Result<Option<i64>, ApiError> {
    optional(body, name, "a whole number of cents, 0 or more", |cents| {
        cents.as_integer().filter(|cents| *cents >= 0)
    })
}

fn time(body: Value<'_>, name: &'static str) -> Result<Option<Time>, ApiError> {
    optional(body, name, Time::EXPECTED, |time| Time::parse(time.as_str()?))
}

//! A request's query.

use std::borrow::Cow;

use chrono::{DateTime, Utc};

use super::time::Time;
use super::words::Word;
use crate::framework::Call;
use crate::vendors::justifi::errors::ApiError;
use crate::vendors::justifi::warnings::REPEATED_FILTER;

/// The last value of a parameter. JustiFi's Node client adds each page's cursor to the same URL.
pub(super) fn parameter<'a>(call: &Call<'a>, name: &'static str) -> Option<Cow<'a, str>> {
    call.query_values(name).last()
}

/// As [`parameter`], with a warning if an earlier value differs.
pub(crate) fn filter<'a>(call: &Call<'a>, name: &'static str) -> Option<Cow<'a, str>> {
    let last = parameter(call, name)?;
    if call.query_values(name).any(|value| value != last) {
        call.warn_that(&REPEATED_FILTER, || {
            format!("The sandbox used only the last value of `{name}`.")
        });
    }
    Some(last)
}

pub(crate) fn word<W: Word>(call: &Call<'_>, name: &'static str) -> Result<Option<W>, ApiError> {
    let invalid = || ApiError::invalid(format!("{name} must be {}", W::choices()));
    filter(call, name).map(|text| W::parse(&text).ok_or_else(invalid)).transpose()
}

pub(crate) fn time(call: &Call<'_>, name: &'static str) -> Result<Option<DateTime<Utc>>, ApiError> {
    let invalid =
        || ApiError::invalid(format!("{name} must be {}, with any + escaped", Time::EXPECTED));
    filter(call, name).map(|text| Time::parse_exactly(&text).ok_or_else(invalid)).transpose()
}

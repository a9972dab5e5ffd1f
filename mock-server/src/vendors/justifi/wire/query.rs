//! A request's query.

use std::borrow::Cow;

use super::time::{Time, Timestamp};
use super::words::Word;
use crate::framework::Call;
use crate::vendors::justifi::errors::ApiError;

/// The last value of a parameter. JustiFi's Node client adds each page's cursor to the same URL.
pub(crate) fn parameter<'a>(call: &Call<'a>, name: &'static str) -> Option<Cow<'a, str>> {
    call.query_values(name).last()
}

pub(crate) fn word<W: Word>(call: &Call<'_>, name: &'static str) -> Result<Option<W>, ApiError> {
    let invalid = || ApiError::invalid(format!("{name} must be {}", W::choices()));
    parameter(call, name).map(|text| W::parse(&text).ok_or_else(invalid)).transpose()
}

pub(crate) fn timestamp(
    call: &Call<'_>,
    name: &'static str,
) -> Result<Option<Timestamp>, ApiError> {
    let invalid =
        |_| ApiError::invalid(format!("{name} must be {}, with any + escaped", Time::EXPECTED));
    parameter(call, name).map(|text| text.parse().map_err(invalid)).transpose()
}

//! A request's query.

use std::borrow::Cow;

use crate::framework::Call;

/// The last value of a parameter. JustiFi's Node client adds each page's cursor to the same URL.
pub(crate) fn parameter<'a>(call: &Call<'a>, name: &'static str) -> Option<Cow<'a, str>> {
    call.query_values(name).last()
}

//! Query parameters that several routes take.

use std::borrow::Cow;

use crate::framework::Call;

/// A query parameter, unless it is absent or empty.
pub(crate) fn query_value<'a>(call: &Call<'a>, name: &'static str) -> Option<Cow<'a, str>> {
    call.query(name).filter(|value| !value.is_empty())
}

/// Visits the names in a parameter that may be repeated, and may hold a list with commas.
pub(crate) fn for_each_name(call: &Call<'_>, parameter: &'static str, visit: &mut dyn FnMut(&str)) {
    for list in call.query_values(parameter) {
        list.split(',').map(str::trim).filter(|name| !name.is_empty()).for_each(&mut *visit);
    }
}

/// HubSpot's Python client sends `True`. A `1` does not count.
pub(crate) fn wants_archived(call: &Call<'_>) -> bool {
    call.query("archived").is_some_and(|value| value.eq_ignore_ascii_case("true"))
}

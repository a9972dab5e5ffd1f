//! Pages of a list or a search.

use serde::Serialize;

use super::query::query_value;
use crate::framework::Call;
use crate::json::{Json, object};
use crate::vendors::hubspot::errors::ApiError;

#[derive(Serialize)]
pub(crate) struct Page<T> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) total: Option<usize>,
    pub(crate) results: Vec<T>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) paging: Option<Json>,
}

impl<T> Page<T> {
    /// A page of a list, with a link to the page that starts at `next`.
    pub(crate) fn linked(results: Vec<T>, next: Option<String>, call: &Call<'_>) -> Self {
        let paging = next.map(|after| {
            let query = form_urlencoded::Serializer::new(String::new())
                .extend_pairs(call.request.query_pairs().filter(|(name, _)| name != "after"))
                .append_pair("after", &after)
                .finish();
            let link = format!("{}?{query}", call.absolute_url());
            object! { "next" => object! { "after" => after, "link" => link } }
        });
        Self { total: None, results, paging }
    }
}

/// The `paging` of a POST, which has no link.
pub(crate) fn next_page(after: String) -> Json {
    object! { "next" => object! { "after" => after } }
}

/// The `limit` of a list.
pub(crate) fn page_size(call: &Call<'_>, default: usize, max: usize) -> Result<usize, ApiError> {
    let Some(text) = query_value(call, "limit") else { return Ok(default) };
    match text.parse() {
        Ok(limit) if (1..=max).contains(&limit) => Ok(limit),
        Ok(1..) => Err(page_too_large(&text, max)),
        _ => {
            Err(ApiError::validation(format!("The limit must be a whole number from 1 to {max}."))
                .with_context("limit", [text]))
        }
    }
}

pub(crate) fn page_too_large(limit: &str, max: usize) -> ApiError {
    ApiError::validation(format!("You can only request at most {max} objects in one request."))
        .with_context("limit", [limit])
}

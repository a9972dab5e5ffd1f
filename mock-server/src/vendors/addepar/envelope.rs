//! The JSON:API envelope of a request: its media type, its `data`, and each item's `type` and `id`.

use std::collections::BTreeSet;

use http::StatusCode;

use super::{ApiError, MEDIA_TYPE};
use crate::json::Json;
use crate::kit::Call;

/// The `data` of a request's body.
pub(super) struct Data<'a>(&'a Json);

impl<'a> Data<'a> {
    pub(super) fn of(call: &'a Call<'_>) -> Result<Self, ApiError> {
        let missing = || ApiError::bad_request("Missing data field");
        if call.body().is_empty() {
            return Err(missing().because("the request has no body"));
        }
        if !call.has_content_type(MEDIA_TYPE) {
            return Err(ApiError::new(
                StatusCode::UNSUPPORTED_MEDIA_TYPE,
                format!("Content-Type must be {MEDIA_TYPE}"),
            ));
        }
        let body = call
            .json()
            .map_err(|error| ApiError::bad_request(format!("Malformed JSON: {error}")))?;
        body.get("data").map(Self).ok_or_else(missing)
    }

    pub(super) fn object(&self) -> Result<&Json, ApiError> {
        self.0
            .as_object()
            .map(|_| self.0)
            .ok_or_else(|| ApiError::bad_request("The data field must be an object"))
    }

    pub(super) fn list(&self) -> Result<&[Json], ApiError> {
        match objects(self.0)? {
            [] => Err(ApiError::bad_request("The data field must not be empty")),
            items => Ok(items),
        }
    }

    pub(super) fn object_or_list(&self) -> Result<&[Json], ApiError> {
        self.object().map(std::slice::from_ref).or_else(|_| self.list())
    }
}

pub(super) fn objects(data: &Json) -> Result<&[Json], ApiError> {
    let items = data.as_array().filter(|items| items.iter().all(|item| item.as_object().is_some()));
    items.ok_or_else(|| ApiError::bad_request("The data field must be a list of objects"))
}

fn type_of(item: &Json) -> Option<&str> {
    item.get("type")?.as_str()
}

pub(super) fn expect_type(items: &[Json], expected: &str) -> Result<(), ApiError> {
    match items.iter().all(|item| type_of(item) == Some(expected)) {
        true => Ok(()),
        false => Err(ApiError::conflict(format!("type must be {expected}"))),
    }
}

/// The schedule routes tell a list of mixed types from a list of one wrong type.
pub(super) fn expect_one_type(items: &[Json], expected: &str) -> Result<(), ApiError> {
    if items.array_windows().any(|[one, next]| type_of(one) != type_of(next)) {
        return Err(ApiError::conflict("All types in a given relationship should be identical"));
    }
    expect_type(items, expected)
}

/// An item's id, sent as a string or as a number.
pub(super) fn id_of(item: &Json) -> Option<&str> {
    item.get("id")?.as_text()
}

pub(super) fn ids_of(items: &[Json]) -> Result<Vec<&str>, ApiError> {
    items
        .iter()
        .map(id_of)
        .collect::<Option<_>>()
        .ok_or_else(|| ApiError::bad_request("Every item in data must have an id"))
}

/// For a bulk replace, where two items with one id would contradict each other.
pub(super) fn distinct_ids_of(items: &[Json]) -> Result<Vec<&str>, ApiError> {
    let ids = ids_of(items)?;
    let mut seen = BTreeSet::new();
    match ids.iter().find(|id| !seen.insert(**id)) {
        Some(id) => Err(ApiError::bad_request(format!("The id {id} appears more than once"))),
        None => Ok(ids),
    }
}

/// The `data` of the one relationship that a resource has.
pub(super) fn relationship<'a>(
    relationships: Option<&'a Json>,
    name: &str,
) -> Result<Option<&'a Json>, ApiError> {
    let Some(relationships) = relationships else { return Ok(None) };
    let malformed =
        |what: &str| ApiError::bad_request(format!("The {what} field must be an object"));
    let unknown = relationships
        .as_object()
        .ok_or_else(|| malformed("relationships"))?
        .keys()
        .filter(|key| *key != name);
    super::error::refuse_any("The following keys do not link to valid relationship(s)", unknown)?;
    match relationships.get(name) {
        Some(linkage @ Json::Object(_)) => Ok(linkage.get("data")),
        Some(_) => Err(malformed(&format!("relationships.{name}"))),
        None => Ok(None),
    }
}

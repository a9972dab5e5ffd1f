//! Record ids in paths, bodies and fixtures.

use serde::{Deserialize, Deserializer, de};

use crate::framework::{Call, quoted};
use crate::json::Json;
use crate::vendors::hubspot::errors::ApiError;
use crate::vendors::hubspot::warnings;

pub(crate) type Id = u64;

pub(crate) fn parse_id(text: &str) -> Option<Id> {
    text.parse().ok().filter(|_| !text.starts_with('+'))
}

/// The record id in a segment of the path.
pub(crate) fn path_id(call: &Call<'_>, name: &'static str) -> Result<Id, ApiError> {
    let text = call.param(name);
    parse_id(text).ok_or_else(|| {
        ApiError::not_found("Object not found.  objectId are usually numeric.")
            .with_context("id", [text])
    })
}

/// An id in a batch that archives. Text that is not an id is skipped, with a warning.
pub(crate) fn id_to_archive(text: &str, call: &Call<'_>) -> Option<Id> {
    let id = parse_id(text);
    if id.is_none() {
        call.warn_that(&warnings::ABSENT_RECORD, || {
            format!("The sandbox skipped {}, which is not a record id.", quoted(text))
        });
    }
    id
}

/// An id in a fixture, as a string or a number.
pub(crate) struct FixtureId(pub(crate) Id);

impl<'de> Deserialize<'de> for FixtureId {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let id = Json::deserialize(deserializer)?.as_text().and_then(parse_id);
        id.map(Self).ok_or_else(|| de::Error::custom("a HubSpot id is a whole number"))
    }
}

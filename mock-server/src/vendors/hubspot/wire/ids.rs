//! Record ids in paths, bodies and fixtures.

use serde::Deserialize;

use super::scalars;
use crate::framework::{Call, quoted};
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
#[derive(Deserialize)]
#[serde(transparent)]
pub(crate) struct FixtureId(#[serde(deserialize_with = "scalars::whole_number")] pub(crate) Id);

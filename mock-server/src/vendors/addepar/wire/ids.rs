//! The ids of records.

use serde::{Serialize, Serializer};

use crate::json::Value;

pub(crate) type Id = u64;

/// An id as Addepar writes it. Any other text names no record.
pub(crate) fn parse_id(text: &str) -> Option<Id> {
    text.parse().ok().filter(|_| !text.starts_with(['0', '+']))
}

/// An id in a fixtures file, where a number may also be written `4821.0`.
pub(crate) fn saved_id(value: Value<'_>) -> Option<Id> {
    let whole = || Id::try_from(value.as_integer()?).ok().filter(|id| *id > 0);
    value.as_text().and_then(parse_id).or_else(whole)
}

/// An id that is a string in JSON.
pub(crate) struct IdText(pub(crate) Id);

impl Serialize for IdText {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

//! The ids of records.

use serde::{Serialize, Serializer};

pub(crate) type Id = u64;

/// An id as Addepar writes it. Any other text names no record.
pub(crate) fn parse_id(text: &str) -> Option<Id> {
    text.parse().ok().filter(|_| !text.starts_with(['0', '+']))
}

/// An id that is a string in JSON.
pub(crate) struct IdText(pub(crate) Id);

impl Serialize for IdText {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

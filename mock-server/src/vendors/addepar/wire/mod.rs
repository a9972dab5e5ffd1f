//! JSON:API as Addepar reads and writes it, for every kind of record.

pub(super) mod documents;
pub(super) mod doubles;
pub(super) mod envelope;
pub(super) mod fields;
pub(super) mod ids;
pub(super) mod media_type;
pub(super) mod paging;
pub(super) mod saved_resource;
pub(super) mod texts;
pub(super) mod words;

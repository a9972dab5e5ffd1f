//! How JustiFi reads requests and writes responses, whatever the kind of record.

pub(super) mod body;
pub(super) mod envelope;
pub(super) mod free_text;
pub(super) mod idempotency;
pub(super) mod ids;
pub(super) mod listing;
pub(super) mod paging;
pub(super) mod query;
pub(super) mod replay;
pub(super) mod saved;
pub(super) mod time;
pub(super) mod words;

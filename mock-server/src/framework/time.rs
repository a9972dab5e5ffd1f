//! Times as people and vendors write them.

use chrono::{DateTime, Utc};

/// Reads an RFC 3339 time, or a bare date as midnight UTC.
pub(crate) fn parse_time(text: &str) -> Result<DateTime<Utc>, String> {
    DateTime::parse_from_rfc3339(text)
        .or_else(|_| DateTime::parse_from_rfc3339(&format!("{text}T00:00:00Z")))
        .map(|time| time.to_utc())
        .map_err(|_| format!("{text:?} is not a time such as 2026-02-01T00:00:00Z"))
}

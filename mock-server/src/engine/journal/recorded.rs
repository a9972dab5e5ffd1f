//! A journal entry as users read it.

use std::collections::BTreeMap;
use std::fmt;

use chrono::{DateTime, Utc};
use serde::Serialize;

use crate::engine::warnings::Warning;

/// One call that a sandbox received, with credentials masked.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct RecordedRequest {
    /// Counts up from 1, and carries on when the journal is cleared.
    pub id: u64,
    /// When it came, on the sandbox's clock.
    pub time: DateTime<Utc>,
    /// The vendor that the path belongs to, if any.
    pub vendor: Option<String>,
    /// The route's name, such as `create_fees`, if the sandbox has the route.
    pub operation: Option<String>,
    /// The HTTP method.
    pub method: String,
    /// The path as sent, without sandbox prefix or query.
    pub path: String,
    /// The query as sent.
    pub query: Option<String>,
    /// The answer's status. A connection that was reset has none.
    pub status: Option<u16>,
    /// Why it was refused or failed, if it was.
    pub reason: Option<String>,
    /// Why it may not work on the vendor, although it succeeded here or would have but for strict
    /// mode.
    pub warnings: Vec<Warning>,
    /// Whether a [stub](crate::Stub) took it, in place of the vendor's route.
    pub stubbed: bool,
    /// What was sent.
    pub request: RecordedMessage,
    /// What was answered.
    pub response: RecordedMessage,
}

/// The headers and body of a request or of its answer.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct RecordedMessage {
    /// By lower-case name. Repeated headers are joined with commas.
    pub headers: BTreeMap<String, String>,
    /// The first 8 KiB of the body.
    pub body: String,
    /// Whether the body was longer.
    pub body_cut: bool,
}

impl fmt::Display for RecordedRequest {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} {}", self.method, self.path)?;
        if let Some(query) = &self.query {
            write!(formatter, "?{query}")?;
        }
        match self.status {
            Some(status) => write!(formatter, " -> {status}")?,
            None => formatter.write_str(" -> no answer")?,
        }
        if self.stubbed {
            formatter.write_str(" (stub)")?;
        }
        self.reason.iter().try_for_each(|reason| write!(formatter, " {reason:?}"))?;
        self.warnings.iter().try_for_each(|warning| write!(formatter, " [{}]", warning.code))
    }
}

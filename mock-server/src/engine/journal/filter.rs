//! Choosing entries.

use std::fmt;

use super::entry::Entry;
use crate::engine::patterns::matches_wildcard;

/// Chooses calls from the journal. A new filter matches all of them.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct RequestFilter {
    vendor: Option<String>,
    method: Option<String>,
    path: Option<String>,
    status: Option<u16>,
    pub(super) after: u64,
}

impl RequestFilter {
    /// Matches every call.
    pub fn new() -> Self {
        Self::default()
    }

    /// Only calls to `addepar`, `folio`, `hubspot` or `justifi`.
    pub fn vendor(self, vendor: impl Into<String>) -> Self {
        Self { vendor: Some(vendor.into()), ..self }
    }

    /// Only this method.
    pub fn method(self, method: impl AsRef<str>) -> Self {
        Self { method: Some(method.as_ref().to_ascii_uppercase()), ..self }
    }

    /// Only this path, in which `*` matches any text.
    pub fn path(self, path: impl Into<String>) -> Self {
        Self { path: Some(path.into()), ..self }
    }

    /// Only calls answered with this status.
    pub fn status(self, status: u16) -> Self {
        Self { status: Some(status), ..self }
    }

    /// Only calls after the one with this [`id`](crate::RecordedRequest::id).
    pub fn after(self, id: u64) -> Self {
        Self { after: id, ..self }
    }

    pub(crate) fn vendor_name(&self) -> Option<&str> {
        self.vendor.as_deref()
    }

    pub(super) fn matches(&self, entry: &Entry) -> bool {
        entry.id > self.after
            && self.vendor.as_deref().is_none_or(|vendor| entry.route.vendor == Some(vendor))
            && self.method.as_deref().is_none_or(|method| entry.method == method)
            && self.path.as_deref().is_none_or(|path| matches_wildcard(path, &entry.path))
            && self.status.is_none_or(|status| entry.status == Some(status))
    }
}

impl fmt::Display for RequestFilter {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "{} {}",
            self.method.as_deref().unwrap_or("*"),
            self.path.as_deref().unwrap_or("*")
        )?;
        self.vendor.iter().try_for_each(|vendor| write!(formatter, " to {vendor}"))?;
        self.status.iter().try_for_each(|status| write!(formatter, " answered {status}"))?;
        if self.after > 0 {
            write!(formatter, " after call {}", self.after)?;
        }
        Ok(())
    }
}

//! The settings of one sandbox.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

/// How one sandbox behaves. Change it with [`Sandbox::update_settings`](crate::Sandbox::update_settings).
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Settings {
    /// Check credentials. On by default.
    pub auth: bool,
    /// Enforce the vendors' documented rate limits. Off by default.
    pub rate_limits: bool,
    /// The quirks that are on, such as `hubspot.html_404`. The name `all` stands for every one.
    pub quirks: BTreeSet<String>,
    /// What happens when a request names a parent record that does not exist.
    pub unknown_parents: UnknownParents,
    /// Refuse a request that raises a warning, with a 400. Off by default.
    pub strict: bool,
    /// The warning codes that strict mode lets pass, such as `sandbox.ignored_key`.
    pub allow: BTreeSet<String>,
}

/// What happens to an unknown sub account, quote, invoice, entity or group id.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum UnknownParents {
    /// It gets the vendor's error.
    #[default]
    Refuse,
    /// It comes to exist on first use.
    Create,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            auth: true,
            rate_limits: false,
            quirks: BTreeSet::new(),
            unknown_parents: UnknownParents::Refuse,
            strict: false,
            allow: BTreeSet::new(),
        }
    }
}

//! The switches of one sandbox.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::Error;
use crate::kit::Quirk;
use crate::vendors::VENDORS;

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
}

/// What happens to an unknown sub account, quote or invoice id.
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
        }
    }
}

impl Settings {
    /// Expands `all`, and refuses a quirk that no vendor has.
    pub(crate) fn checked(mut self) -> Result<Self, Error> {
        let known = || all_quirks().map(|quirk| quirk.name);
        if self.quirks.remove("all") {
            self.quirks.extend(known().map(str::to_owned));
        }
        match self.quirks.iter().find(|name| known().all(|quirk| quirk != *name)) {
            Some(name) => {
                let known = known().collect::<Vec<_>>().join(", ");
                Err(Error::invalid(format!("unknown quirk {name:?}; use `all`, or any of {known}")))
            }
            None => Ok(self),
        }
    }
}

pub(crate) fn all_quirks() -> impl Iterator<Item = &'static Quirk> {
    VENDORS.iter().flat_map(|vendor| vendor.about().quirks)
}

/// Some of the settings: a `PATCH` body, or the flags that were given.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SettingsPatch {
    pub(crate) auth: Option<bool>,
    pub(crate) rate_limits: Option<bool>,
    pub(crate) quirks: Option<BTreeSet<String>>,
    pub(crate) unknown_parents: Option<UnknownParents>,
}

impl SettingsPatch {
    pub(crate) fn applied_to(&self, settings: &Settings) -> Result<Settings, Error> {
        Settings {
            auth: self.auth.unwrap_or(settings.auth),
            rate_limits: self.rate_limits.unwrap_or(settings.rate_limits),
            quirks: self.quirks.as_ref().unwrap_or(&settings.quirks).clone(),
            unknown_parents: self.unknown_parents.unwrap_or(settings.unknown_parents),
        }
        .checked()
    }
}

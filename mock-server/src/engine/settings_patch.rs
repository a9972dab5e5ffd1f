//! Changing some of a sandbox's settings.

use std::collections::BTreeSet;

use serde::Deserialize;

use crate::framework::{Settings, UnknownParents};

/// Some of the settings: a `PATCH` body, or the flags that were given.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SettingsPatch {
    pub(crate) auth: Option<bool>,
    pub(crate) rate_limits: Option<bool>,
    pub(crate) quirks: Option<BTreeSet<String>>,
    pub(crate) unknown_parents: Option<UnknownParents>,
    pub(crate) strict: Option<bool>,
    pub(crate) allow: Option<BTreeSet<String>>,
}

impl SettingsPatch {
    pub(crate) fn applied_to(&self, settings: &Settings) -> Settings {
        Settings {
            auth: self.auth.unwrap_or(settings.auth),
            rate_limits: self.rate_limits.unwrap_or(settings.rate_limits),
            quirks: self.quirks.as_ref().unwrap_or(&settings.quirks).clone(),
            unknown_parents: self.unknown_parents.unwrap_or(settings.unknown_parents),
            strict: self.strict.unwrap_or(settings.strict),
            allow: self.allow.as_ref().unwrap_or(&settings.allow).clone(),
        }
    }
}

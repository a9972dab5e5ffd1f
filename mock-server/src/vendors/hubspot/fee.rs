//! A fee as it is stored: every value that each of its properties has had.

use std::borrow::Cow;
use std::collections::BTreeMap;

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

use super::properties::{CREATED, MODIFIED, OBJECT_ID};
use super::time::timestamp;
use super::{APP_ID, Id};

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Fee {
    /// Oldest first, so the last version is the current one.
    pub(super) properties: BTreeMap<String, Vec<Version>>,
    pub(super) created_at: DateTime<Utc>,
    pub(super) updated_at: DateTime<Utc>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) archived_at: Option<DateTime<Utc>>,
    /// When fixtures added it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) loaded_at: Option<DateTime<Utc>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) url: Option<String>,
}

/// One entry of a property's history. It is stored as HubSpot shows it.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Version {
    /// Empty if the property was cleared.
    pub(super) value: String,
    pub(super) timestamp: DateTime<Utc>,
    #[serde(default = "integration")]
    source_type: Cow<'static, str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    source_id: Option<Cow<'static, str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    source_label: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    updated_by_user_id: Option<i64>,
}

fn integration() -> Cow<'static, str> {
    "INTEGRATION".into()
}

impl Version {
    fn new(value: String, timestamp: DateTime<Utc>) -> Self {
        Self {
            value,
            timestamp,
            source_type: integration(),
            source_id: Some(APP_ID.into()),
            source_label: None,
            updated_by_user_id: None,
        }
    }
}

impl Fee {
    pub(super) fn new(now: DateTime<Utc>) -> Self {
        Self { created_at: now, updated_at: now, ..Self::default() }
    }

    /// The current value of a property that clients write.
    pub(super) fn written(&self, name: &str) -> Option<&str> {
        let current = self.properties.get(name)?.last()?;
        Some(current.value.as_str()).filter(|value| !value.is_empty())
    }

    /// The current value of any property.
    pub(super) fn value(&self, id: Id, name: &str) -> Option<Cow<'_, str>> {
        match name {
            OBJECT_ID => Some(id.to_string().into()),
            CREATED => Some(timestamp(self.created_at).into()),
            MODIFIED => Some(timestamp(self.updated_at).into()),
            _ => self.written(name).map(Cow::from),
        }
    }

    /// Newest first. A property that the server sets shows only its current value.
    pub(super) fn history(&self, id: Id, name: &str) -> Vec<Cow<'_, Version>> {
        if let Some(versions) = self.properties.get(name) {
            return versions.iter().rev().map(Cow::Borrowed).collect();
        }
        let since = if name == MODIFIED { self.updated_at } else { self.created_at };
        Vec::from_iter(self.value(id, name).map(|now| Cow::Owned(Version::new(now.into(), since))))
    }

    /// Sets a property, or clears it with an empty value. Only a change enters the history.
    pub(super) fn set(&mut self, name: &str, value: String, time: DateTime<Utc>) {
        if self.written(name).unwrap_or_default() != value {
            let versions = self.properties.entry(name.to_owned());
            versions.or_insert_with(|| Vec::with_capacity(1)).push(Version::new(value, time));
        }
    }

    /// Since when it has been in the archive of this sandbox.
    pub(super) fn in_archive_since(&self) -> DateTime<Utc> {
        self.archived_at.max(self.loaded_at).unwrap_or(self.updated_at)
    }
}

//! Properties, which HubSpot keeps as text whatever their type.

use std::collections::BTreeMap;

use chrono::{DateTime, Utc};
use rust_decimal::Decimal;
use serde::{Deserialize, Deserializer, Serialize};

use super::{FeeId, FeeType};
use crate::shared::decimal;
use crate::shared::json::{DecodeError, JsonText};
use crate::{Error, Percent, Result};

/// The names of a fee's built-in properties.
pub mod property {
    /// The name that a buyer sees.
    pub const LABEL: &str = "hs_label";
    /// A [`FeeType`](super::FeeType).
    pub const TYPE: &str = "hs_type";
    /// The amount or the percentage.
    pub const VALUE: &str = "hs_value";
    /// The fee's place among those of a quote or invoice.
    pub const SORT_ORDER: &str = "hs_sort_order";
    /// The fee's id. Read-only.
    pub const OBJECT_ID: &str = "hs_object_id";
    /// When it was created. Read-only.
    pub const CREATE_DATE: &str = "hs_createdate";
    /// When it last changed. Read-only.
    pub const LAST_MODIFIED_DATE: &str = "hs_lastmodifieddate";
}

/// The properties that came with a record.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(transparent)]
pub struct Properties(BTreeMap<String, Option<String>>);

impl Properties {
    /// The text of a property. `None` if it is unset or did not come.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name)?.as_deref().filter(|text| !text.is_empty())
    }

    /// Whether the property came, even unset. HubSpot leaves out a name that it does not know.
    pub fn contains(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// A property as an exact number. `None` if it is unset or did not come.
    ///
    /// # Errors
    ///
    /// [`Unreadable`](crate::ErrorKind::Unreadable) if it is not a number of at most 28 digits.
    pub fn decimal(&self, name: &str) -> Result<Option<Decimal>> {
        let malformed = || unreadable(name, "expected a decimal number of at most 28 digits");
        self.get(name).map(|text| decimal::parse(text).ok_or_else(malformed)).transpose()
    }

    /// Each property's name and text, in order of name.
    pub fn iter(&self) -> impl Iterator<Item = (&str, Option<&str>)> {
        self.0.keys().map(|name| (name.as_str(), self.get(name)))
    }

    /// Sets a property of this copy, for test data. [`FeeUpdate`](super::FeeUpdate) changes HubSpot's.
    pub fn insert(&mut self, name: impl Into<String>, value: impl Into<PropertyValue>) {
        self.0.insert(name.into(), Some(value.into().0));
    }
}

pub(super) fn unreadable(name: &str, reason: &str) -> Error {
    Error::unreadable(DecodeError::new(reason).under(name).under("properties"))
}

impl<'de> Deserialize<'de> for Properties {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        struct Text(#[serde(deserialize_with = "any_as_text")] Option<String>);

        let texts = BTreeMap::<String, Text>::deserialize(from)?;
        Ok(Self(texts.into_iter().map(|(name, text)| (name, text.0)).collect()))
    }
}

/// HubSpot promises a string or null. Anything else is kept as its JSON text.
pub(super) fn any_as_text<'de, D: Deserializer<'de>>(from: D) -> Result<Option<String>, D::Error> {
    let json = JsonText::deserialize(from)?;
    if json.text.starts_with(['"', 'n']) { json.into_scalar("text") } else { Ok(Some(json.text)) }
}

/// A value to write or to search for. A float does not convert into one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct PropertyValue(pub(super) String);

macro_rules! from_display {
    ($($source:ty),*) => {$(
        impl From<$source> for PropertyValue {
            fn from(value: $source) -> Self {
                Self(value.to_string())
            }
        }
    )*};
}
from_display!(&str, &String, String, Decimal, Percent, bool, i32, i64, u32, u64, FeeType, &FeeId);

/// As milliseconds since 1970, the one form that HubSpot documents for a search.
impl From<DateTime<Utc>> for PropertyValue {
    fn from(time: DateTime<Utc>) -> Self {
        time.timestamp_millis().into()
    }
}

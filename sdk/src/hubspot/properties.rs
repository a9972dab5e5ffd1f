//! Properties, which HubSpot keeps as text whatever their type.

use std::collections::BTreeMap;

use chrono::{DateTime, NaiveDate, NaiveTime, Utc};
use rust_decimal::Decimal;
use serde::{Deserialize, Deserializer, Serialize};

use super::{FeeId, FeeType, InvoiceStatus, ObjectId, QuoteStatus};
use crate::shared::decimal;
use crate::shared::json::{DecodeError, JsonText};
use crate::{Error, Percent, Result};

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

    /// A date or a time, which may be ISO 8601 or milliseconds since 1970. A date is read as
    /// midnight UTC. `None` if the property is unset or did not come.
    ///
    /// # Errors
    ///
    /// [`Unreadable`](crate::ErrorKind::Unreadable) if it is in neither form.
    pub fn date_time(&self, name: &str) -> Result<Option<DateTime<Utc>>> {
        let malformed = || unreadable(name, "expected a date or a time");
        self.get(name).map(|text| parse_date_time(text).ok_or_else(malformed)).transpose()
    }

    /// A number that a record of its type always has.
    pub(super) fn required_decimal(&self, name: &str) -> Result<Decimal> {
        self.decimal(name)?.ok_or_else(|| missing(name))
    }

    /// Each property's name and text, in order of name.
    pub fn iter(&self) -> impl Iterator<Item = (&str, Option<&str>)> {
        self.0.keys().map(|name| (name.as_str(), self.get(name)))
    }

    /// Sets a property of this copy, for test data. An update, such as a
    /// [`FeeUpdate`](super::FeeUpdate), changes HubSpot's.
    pub fn insert(&mut self, name: impl Into<String>, value: impl Into<PropertyValue>) {
        self.0.insert(name.into(), Some(value.into().0));
    }

    pub(super) fn remove(&mut self, name: &str) {
        self.0.remove(name);
    }
}

fn parse_date_time(text: &str) -> Option<DateTime<Utc>> {
    let date = || Some(text.parse::<NaiveDate>().ok()?.and_time(NaiveTime::MIN).and_utc());
    let milliseconds = || DateTime::from_timestamp_millis(text.parse().ok()?);
    text.parse().ok().or_else(date).or_else(milliseconds)
}

pub(super) fn missing(name: &str) -> Error {
    unreadable(name, "it is unset, or did not come with the record")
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
from_display!(&str, &String, String, Decimal, Percent, bool, i32, i64, u32, u64);
from_display!(FeeType, QuoteStatus, InvoiceStatus, &FeeId, &ObjectId);

/// As milliseconds since 1970, the one form that HubSpot documents for a search.
impl From<DateTime<Utc>> for PropertyValue {
    fn from(time: DateTime<Utc>) -> Self {
        time.timestamp_millis().into()
    }
}

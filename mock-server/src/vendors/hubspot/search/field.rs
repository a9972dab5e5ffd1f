//! A property as search compares it: numbers as decimals, dates as instants, text without case.

use std::borrow::Cow;

use rust_decimal::Decimal;

use super::super::fee::Fee;
use super::super::properties::{CREATED, Kind, MODIFIED, OBJECT_ID};
use super::super::time::parse_instant;
use super::super::{ApiError, HubSpot, Id};
use crate::json::parse_decimal;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Key {
    Number(Decimal),
    Milliseconds(i64),
    Text(String),
}

pub(super) struct Field {
    pub(super) name: String,
    kind: Kind,
}

impl Field {
    pub(super) fn named(name: String, hubspot: &HubSpot) -> Result<Self, ApiError> {
        match hubspot.property(&name) {
            Some(property) => Ok(Self { kind: property.kind, name }),
            None => Err(ApiError::unexplained(format!("the property {name:?} does not exist"))),
        }
    }

    /// `None` if it is unset, or if a fixture gave it a value of another type.
    pub(super) fn key_of(&self, id: Id, fee: &Fee) -> Option<Key> {
        match self.name.as_str() {
            OBJECT_ID => Some(Key::Number(id.into())),
            CREATED => Some(Key::Milliseconds(fee.created_at.timestamp_millis())),
            MODIFIED => Some(Key::Milliseconds(fee.updated_at.timestamp_millis())),
            name => self.key(fee.written(name)?),
        }
    }

    pub(super) fn operand(&self, text: &str) -> Result<Key, ApiError> {
        self.key(text).ok_or_else(|| {
            ApiError::unexplained(format!("{} cannot be compared with {text:?}", self.name))
        })
    }

    /// One of the `values` of `IN`. Text is taken as sent, so only lower case can match.
    pub(super) fn member(&self, text: String) -> Result<Key, ApiError> {
        if self.kind == Kind::String { Ok(Key::Text(text)) } else { self.operand(&text) }
    }

    pub(super) fn fold_case<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if self.kind == Kind::Enumeration { text.into() } else { text.to_lowercase().into() }
    }

    fn key(&self, text: &str) -> Option<Key> {
        match self.kind {
            Kind::Number => parse_decimal(text).map(Key::Number),
            Kind::Date | Kind::Datetime => {
                let millis = text.parse().ok();
                millis
                    .or_else(|| Some(parse_instant(text)?.timestamp_millis()))
                    .map(Key::Milliseconds)
            }
            Kind::String | Kind::Enumeration | Kind::Bool => {
                Some(Key::Text(self.fold_case(text).into_owned()))
            }
        }
    }
}

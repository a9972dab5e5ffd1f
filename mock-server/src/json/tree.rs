//! A JSON tree for bodies that must be judged field by field.

use std::fmt;

use indexmap::IndexMap;
use rust_decimal::Decimal;
use serde::de::{self, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};
use serde_json::value::RawValue;

use super::{MAX_DEPTH, parse_decimal};

/// Keys in the order sent. Of a repeated key, the last value counts.
pub(crate) type Object = IndexMap<String, Json>;

/// Unlike `serde_json::Value`, this holds a number as it was written.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Json {
    Null,
    Bool(bool),
    Number(String),
    String(String),
    Array(Vec<Json>),
    Object(Box<Object>),
}

/// Builds a [`Json`] object: `object! { "id" => 7, "name" => name }`.
macro_rules! object {
    ($($key:expr => $value:expr),* $(,)?) => {
        $crate::json::Json::from($crate::json::Object::from([
            $((String::from($key), $crate::json::Json::from($value))),*
        ]))
    };
}
pub(crate) use object;

impl Json {
    pub(crate) fn parse(bytes: &[u8]) -> serde_json::Result<Self> {
        Self::from_raw(serde_json::from_slice(bytes)?, 0)
    }

    // serde_json shows a number's text only through `RawValue`, so each level is read raw first.
    fn from_raw(raw: &RawValue, depth: usize) -> serde_json::Result<Self> {
        let text = raw.get();
        Ok(match text.bytes().next() {
            Some(b'[' | b'{') if depth >= MAX_DEPTH => {
                return Err(de::Error::custom(format!("nested more than {MAX_DEPTH} levels deep")));
            }
            Some(b'[') => {
                let items: Vec<&RawValue> = serde_json::from_str(text)?;
                let items = items.into_iter().map(|item| Self::from_raw(item, depth + 1));
                Self::Array(items.collect::<Result<_, _>>()?)
            }
            Some(b'{') => {
                serde_json::Deserializer::from_str(text).deserialize_map(Members { depth })?
            }
            Some(b'"') => Self::String(serde_json::from_str(text)?),
            Some(b't') => Self::Bool(true),
            Some(b'f') => Self::Bool(false),
            Some(b'n') => Self::Null,
            _ => Self::Number(text.to_owned()),
        })
    }

    /// A member of an object, unless it is absent or null.
    pub(crate) fn get(&self, key: &str) -> Option<&Self> {
        self.as_object()?.get(key).filter(|value| **value != Self::Null)
    }

    pub(crate) fn as_object(&self) -> Option<&Object> {
        match self {
            Self::Object(members) => Some(members),
            _ => None,
        }
    }

    pub(crate) fn as_array(&self) -> Option<&[Self]> {
        match self {
            Self::Array(items) => Some(items),
            _ => None,
        }
    }

    pub(crate) fn as_str(&self) -> Option<&str> {
        match self {
            Self::String(text) => Some(text),
            _ => None,
        }
    }

    /// The text of a string or of a number, as vendors take ids in either form.
    pub(crate) fn as_text(&self) -> Option<&str> {
        match self {
            Self::String(text) | Self::Number(text) => Some(text),
            _ => None,
        }
    }

    /// A number that a decimal can hold exactly.
    pub(crate) fn as_decimal(&self) -> Option<Decimal> {
        match self {
            Self::Number(text) => parse_decimal(text),
            _ => None,
        }
    }

    /// A whole number, however it is written: `1`, `1.0` or `1e0`.
    pub(crate) fn as_integer(&self) -> Option<i64> {
        self.as_decimal().filter(Decimal::is_integer)?.try_into().ok()
    }
}

struct Members {
    depth: usize,
}

impl<'de> Visitor<'de> for Members {
    type Value = Json;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Json, A::Error> {
        let mut members = Object::new();
        while let Some((key, raw)) = map.next_entry::<String, &RawValue>()? {
            members.insert(key, Json::from_raw(raw, self.depth + 1).map_err(de::Error::custom)?);
        }
        Ok(members.into())
    }
}

/// Like [`Amount`](super::Amount), this cannot be read under `flatten` or an untagged enum.
impl<'de> Deserialize<'de> for Json {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_raw(&Box::<RawValue>::deserialize(deserializer)?, 0).map_err(de::Error::custom)
    }
}

impl Serialize for Json {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_unit(),
            Self::Bool(value) => serializer.serialize_bool(*value),
            Self::Number(text) => serialize_number(text, serializer),
            Self::String(text) => serializer.serialize_str(text),
            Self::Array(items) => serializer.collect_seq(items),
            Self::Object(members) => serializer.collect_map(members.iter()),
        }
    }
}

pub(super) fn serialize_number<S: Serializer>(
    text: &str,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serde_json::from_str::<&RawValue>(text).map_err(ser::Error::custom)?.serialize(serializer)
}

impl From<Object> for Json {
    fn from(members: Object) -> Self {
        Self::Object(Box::new(members))
    }
}

impl From<bool> for Json {
    fn from(value: bool) -> Self {
        Self::Bool(value)
    }
}

impl From<&str> for Json {
    fn from(text: &str) -> Self {
        Self::String(text.to_owned())
    }
}

impl From<String> for Json {
    fn from(text: String) -> Self {
        Self::String(text)
    }
}

impl<T: Into<Json>> From<Option<T>> for Json {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

impl<T: Into<Json>> From<Vec<T>> for Json {
    fn from(items: Vec<T>) -> Self {
        items.into_iter().collect()
    }
}

impl<T: Into<Json>> FromIterator<T> for Json {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::Array(items.into_iter().map(Into::into).collect())
    }
}

macro_rules! from_number {
    ($($number:ty),*) => {$(
        impl From<$number> for Json {
            fn from(number: $number) -> Self {
                Self::Number(number.to_string())
            }
        }
    )*};
}
from_number!(i32, i64, u16, u32, u64, usize, Decimal);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_key_order_survive_a_round_trip() {
        let text = r#"{"z":[10.50,999999999999999.99,2.0e15,1e999],"a":{"b":null,"c":"é\n"}}"#;
        let json = Json::parse(text.as_bytes()).unwrap();
        assert_eq!(serde_json::to_string(&json).unwrap(), text);
    }

    #[test]
    fn depth_is_limited() {
        let nested = |depth: usize| format!("{}{}", "[".repeat(depth), "]".repeat(depth));
        assert!(Json::parse(nested(64).as_bytes()).is_ok());
        assert!(Json::parse(nested(65).as_bytes()).is_err());
    }
}

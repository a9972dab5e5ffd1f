//! A JSON tree for bodies that must be judged field by field.

use indexmap::IndexMap;
use rust_decimal::Decimal;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use serde_json::value::RawValue;

use super::builder::build;
use super::parse_decimal;

/// Keys in the order sent. Of a repeated key, the last value counts.
pub(crate) type Object = IndexMap<String, Json, foldhash::fast::RandomState>;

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
        $crate::json::Json::from($crate::json::Object::from_iter([
            $((String::from($key), $crate::json::Json::from($value))),*
        ]))
    };
}
pub(crate) use object;

impl Json {
    pub(crate) fn parse(bytes: &[u8]) -> serde_json::Result<Self> {
        build(serde_json::from_slice(bytes)?)
    }

    /// A member of an object, unless it is absent or null.
    pub(crate) fn get(&self, key: &str) -> Option<&Self> {
        self.as_object()?.get(key).filter(|value| !matches!(value, Self::Null))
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

/// Like [`Amount`](super::Amount), this cannot be read under `flatten` or an untagged enum.
impl<'de> Deserialize<'de> for Json {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        build(&Box::<RawValue>::deserialize(deserializer)?).map_err(de::Error::custom)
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
    fn spacing_and_escapes_do_not_confuse_the_structure() {
        let text = " {\n\"a\\\\\" : [ 1 ,\t\"],\\\"\" , { } , [ ] , \"\" , -2e1\r] , \"\\u0062\":false , \"b\" :true} ";
        let json = Json::parse(text.as_bytes()).unwrap();
        assert_eq!(
            serde_json::to_string(&json).unwrap(),
            r#"{"a\\":[1,"],\"",{},[],"",-2e1],"b":true}"#
        );
        assert!(Json::parse(br#""\ud800""#).is_err());
    }

    #[test]
    fn depth_is_limited() {
        let nested = |depth: usize| format!("{}{}", "[".repeat(depth), "]".repeat(depth));
        assert!(Json::parse(nested(64).as_bytes()).is_ok());
        assert!(Json::parse(nested(65).as_bytes()).is_err());
    }
}

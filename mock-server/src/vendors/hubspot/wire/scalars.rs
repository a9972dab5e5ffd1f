//! Numbers and text in a fixtures file, with or without quotes.

use std::borrow::Cow;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, de};

use crate::json::{Json, parse_decimal};

/// A whole number written as `4821.0` becomes `4821`. Any other text stays as it is.
pub(crate) fn without_zero_fraction(text: &str) -> Cow<'_, str> {
    let whole = parse_decimal(text).filter(|number| text.contains('.') && number.is_integer());
    whole.map_or(text.into(), |number| number.normalize().to_string().into())
}

/// A property's value as it was written, which is empty for null.
pub(crate) fn text<'de, D: Deserializer<'de>, T: From<String>>(from: D) -> Result<T, D::Error> {
    match Json::deserialize(from)? {
        Json::String(text) | Json::Number(text) => Ok(text.into()),
        Json::Bool(value) => Ok(value.to_string().into()),
        Json::Null => Ok(String::new().into()),
        _ => Err(de::Error::custom("expected a string, a number, a boolean or null")),
    }
}

/// An id that may be any text.
pub(crate) fn optional_id<'de, D: Deserializer<'de>, T: From<String>>(
    from: D,
) -> Result<Option<T>, D::Error> {
    match Json::deserialize(from)? {
        Json::String(text) => Ok(Some(text.into())),
        Json::Number(text) => Ok(Some(without_zero_fraction(&text).into_owned().into())),
        Json::Null => Ok(None),
        _ => Err(de::Error::custom("expected a string, a number or null")),
    }
}

pub(crate) fn whole_number<'de, D: Deserializer<'de>, T: FromStr>(from: D) -> Result<T, D::Error> {
    optional_whole_number(from)?.ok_or_else(not_whole)
}

pub(crate) fn optional_whole_number<'de, D: Deserializer<'de>, T: FromStr>(
    from: D,
) -> Result<Option<T>, D::Error> {
    match Json::deserialize(from)? {
        Json::Null => Ok(None),
        value => {
            let number = value.as_text().and_then(|text| without_zero_fraction(text).parse().ok());
            number.map(Some).ok_or_else(not_whole)
        }
    }
}

fn not_whole<E: de::Error>() -> E {
    E::custom("expected a whole number within the range of a HubSpot id")
}

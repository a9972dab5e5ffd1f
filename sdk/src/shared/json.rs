//! Reading JSON without losing a digit or the place of a mistake.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, Deserialize, Deserializer, IgnoredAny, MapAccess, Visitor};

/// Why an answer could not be understood.
#[derive(Debug)]
pub(crate) struct Malformed {
    pub(crate) path: Option<String>,
    pub(crate) reason: String,
}

impl Malformed {
    pub(crate) fn new(reason: impl Into<String>) -> Self {
        Self { path: None, reason: reason.into() }
    }

    /// Places the mistake under `parent`, for a value that was decoded apart from its document.
    pub(crate) fn under(mut self, parent: &str) -> Self {
        self.path = Some(match self.path {
            Some(path) if path.starts_with('[') => format!("{parent}{path}"),
            Some(path) => format!("{parent}.{path}"),
            None => parent.to_owned(),
        });
        self
    }
}

impl fmt::Display for Malformed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.path {
            Some(path) => write!(f, "at {path}: {}", self.reason),
            None => f.write_str(&self.reason),
        }
    }
}

/// Decodes a whole document.
pub(crate) fn decode<'de, T: Deserialize<'de>>(bytes: &'de [u8]) -> Result<T, Malformed> {
    // Checking the UTF-8 once is quicker than serde_json's check of each string.
    let decoded =
        str::from_utf8(bytes).map_or_else(|_| serde_json::from_slice(bytes), serde_json::from_str);
    // Tracking the path allocates for every key, so only a failure pays for it.
    decoded.map_err(|error| {
        let mut again = serde_json::Deserializer::from_slice(bytes);
        let path = serde_path_to_error::deserialize::<_, T>(&mut again)
            .err()
            .filter(|tracked| tracked.path().iter().next().is_some())
            .map(|tracked| tracked.path().to_string());
        Malformed { path, reason: error.to_string() }
    })
}

/// A string that is only looked at, and so is not copied unless it has escapes.
#[derive(serde::Deserialize)]
#[serde(transparent)]
pub(crate) struct Borrowed<'a>(#[serde(borrow)] pub(crate) Cow<'a, str>);

/// The text of one JSON value.
///
/// Unlike `RawValue`, this also reads from inside a user's flattened struct or tagged enum, where
/// serde has buffered the value and its numbers have already become floats.
pub(crate) struct JsonText {
    pub(crate) text: String,
    pub(crate) was_buffered: bool,
}

impl JsonText {
    /// The content of a string, or the digits of a number. `None` for null.
    pub(crate) fn into_scalar<E: de::Error>(self, expected: &str) -> Result<Option<String>, E> {
        match self.text.as_bytes().first() {
            Some(b'n') => Ok(None),
            Some(b'"') => serde_json::from_str(&self.text).map_err(E::custom),
            Some(b'-' | b'0'..=b'9') => Ok(Some(self.text)),
            _ => Err(E::custom(format_args!("expected {expected}"))),
        }
    }
}

impl<'de> Deserialize<'de> for JsonText {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // serde_json answers this name with the source text. Should it ever stop, the tests in
        // `tests/decimals.rs` fail.
        deserializer.deserialize_newtype_struct("$serde_json::private::RawValue", TextVisitor)
    }
}

struct TextVisitor;

impl<'de> Visitor<'de> for TextVisitor {
    type Value = JsonText;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<JsonText, A::Error> {
        let entry = map.next_entry::<IgnoredAny, String>()?;
        let (_, text) = entry.ok_or_else(|| de::Error::invalid_length(0, &self))?;
        Ok(JsonText { text, was_buffered: false })
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, inner: D) -> Result<JsonText, D::Error> {
        let text = serde_json::Value::deserialize(inner)?.to_string();
        Ok(JsonText { text, was_buffered: true })
    }
}

/// Reads null as the type's default. Use with `#[serde(default, deserialize_with = "...")]`.
pub(crate) fn null_as_default<'de, D, T>(deserializer: D) -> Result<T, D::Error>
where
    D: Deserializer<'de>,
    T: Deserialize<'de> + Default,
{
    Option::deserialize(deserializer).map(Option::unwrap_or_default)
}

//! Reads a resource's attributes into typed values, noting every key that does not fit. A write
//! is refused for any of them; a fixture may keep what Addepar could have sent.

use std::fmt::Display;

use rust_decimal::Decimal;

use super::ApiError;
use super::error::refuse_any;
use crate::json::{Amount, Json, Kind, Object, Problem, Value};

/// An enum of upper-case words, read in any letter case.
pub(super) trait Word {
    fn parse(word: &str) -> Self;
    fn is_documented(&self) -> bool;
}

macro_rules! words {
    ($($name:ident { $($variant:ident = $word:literal),+ $(,)? })+) => {$(
        #[derive(Clone, PartialEq, Eq, serde::Deserialize)]
        #[serde(from = "String")]
        pub(crate) enum $name {
            $($variant,)+
            /// Only a fixture can hold one.
            Undocumented(Box<str>),
        }

        impl $name {
            pub(crate) fn as_str(&self) -> &str {
                match self {
                    $(Self::$variant => $word,)+
                    Self::Undocumented(word) => word,
                }
            }
        }

        impl From<String> for $name {
            fn from(word: String) -> Self {
                $crate::vendors::addepar::fields::Word::parse(&word)
            }
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self.as_str())
            }
        }

        impl $crate::vendors::addepar::fields::Word for $name {
            fn parse(word: &str) -> Self {
                $(if word.eq_ignore_ascii_case($word) {
                    return Self::$variant;
                })+
                Self::Undocumented(word.into())
            }

            fn is_documented(&self) -> bool {
                !matches!(self, Self::Undocumented(_))
            }
        }
    )+};
}
pub(super) use words;

/// Everything about a resource's attributes that did not fit.
#[derive(Default)]
pub(super) struct Findings {
    /// Unknown attributes, with their values.
    unknown: Object,
    /// Unknown keys within known attributes.
    unknown_within: Vec<String>,
    invalid: Vec<Invalid>,
}

struct Invalid {
    path: String,
    /// What was expected, unless the value is of the right type and was kept.
    expected: Option<&'static str>,
}

impl Findings {
    pub(super) fn refuse_write(self) -> Result<(), ApiError> {
        refuse_any(
            "The following keys do not link to valid attribute(s)",
            self.unknown.keys().chain(&self.unknown_within),
        )
        .and_then(|()| {
            refuse_any(
                "The following attribute(s) contain invalid values",
                self.invalid.iter().map(|invalid| &invalid.path),
            )
        })
        .map_err(ApiError::with_id)
    }

    /// Gives the unknown attributes, which a fixture keeps, or the first thing that cannot be kept.
    pub(super) fn keep_in_fixture(self) -> Result<Object, Problem> {
        if let Some((path, expected)) =
            self.invalid.into_iter().find_map(|invalid| Some((invalid.path, invalid.expected?)))
        {
            return Err(Problem::at(path, format!("expected {expected}")));
        }
        self.unknown_within
            .into_iter()
            .next()
            .map_or(Ok(self.unknown), |path| Err(Problem::at(path, "unknown key")))
    }
}

pub(super) struct Fields<'a> {
    object: Option<Value<'a>>,
    /// The way here, with a dot at its end, or `None` at the top. It is written out only if needed.
    prefix: Option<&'a dyn Display>,
    findings: &'a mut Findings,
}

/// Reads the `attributes` of a resource.
pub(super) fn read_attributes<T>(
    attributes: Option<Value<'_>>,
    read: impl FnOnce(&mut Fields<'_>) -> T,
) -> (T, Findings) {
    let mut findings = Findings::default();
    let attributes = attributes.filter(|attributes| !attributes.is_null());
    if attributes.is_some_and(|attributes| !attributes.is_object()) {
        findings
            .invalid
            .push(Invalid { path: "attributes".to_owned(), expected: Some("an object") });
    }
    (Fields::read(attributes, None, &mut findings, read), findings)
}

impl<'a> Fields<'a> {
    fn read<T>(
        object: Option<Value<'_>>,
        prefix: Option<&dyn Display>,
        findings: &mut Findings,
        read: impl FnOnce(&mut Fields<'_>) -> T,
    ) -> T {
        let mut fields = Fields { object, prefix, findings };
        let value = read(&mut fields);
        for (key, member) in object.into_iter().flat_map(Value::unread_members) {
            match prefix {
                None => drop(fields.findings.unknown.insert(key.to_owned(), Json::from(member))),
                Some(prefix) => fields.findings.unknown_within.push(format!("{prefix}{key}")),
            }
        }
        value
    }

    /// Takes a key without judging its value. Null counts as absent.
    pub(super) fn any(&mut self, key: &'static str) -> Option<Value<'a>> {
        self.object?.get(key)
    }

    fn prefix(&self) -> &'a dyn Display {
        self.prefix.unwrap_or(&"")
    }

    fn note(&mut self, key: &str, expected: Option<&'static str>) {
        self.findings.invalid.push(Invalid { path: format!("{}{key}", self.prefix()), expected });
    }

    fn typed<T>(
        &mut self,
        key: &'static str,
        expected: &'static str,
        convert: impl FnOnce(Value<'a>) -> Option<T>,
    ) -> Option<T> {
        let value = convert(self.any(key)?);
        if value.is_none() {
            self.note(key, Some(expected));
        }
        value
    }

    pub(super) fn text(&mut self, key: &'static str) -> Option<String> {
        self.typed(key, "a string", Value::as_str).map(str::to_owned)
    }

    pub(super) fn integer(&mut self, key: &'static str) -> Option<i64> {
        self.typed(key, "a whole number", Value::as_integer)
    }

    /// Addepar holds doubles, so `500` and `500.00` both read back as `500.0`.
    pub(super) fn amount(&mut self, key: &'static str) -> Option<Amount> {
        self.typed(key, "a number of at most 28 digits", Value::as_decimal).map(as_double)
    }

    pub(super) fn word<T: Word>(&mut self, key: &'static str) -> Option<T> {
        let word = T::parse(self.typed(key, "a string", Value::as_str)?);
        if !word.is_documented() {
            self.note(key, None);
        }
        Some(word)
    }

    pub(super) fn object<T>(
        &mut self,
        key: &'static str,
        read: impl FnOnce(&mut Fields<'_>) -> T,
    ) -> Option<T> {
        let object = self.typed(key, "an object", |value| value.is_object().then_some(value))?;
        Some(Self::read(
            Some(object),
            Some(&format_args!("{}{key}.", self.prefix())),
            self.findings,
            read,
        ))
    }

    /// A list of objects, in which a null is `None`.
    pub(super) fn objects<T>(
        &mut self,
        key: &'static str,
        read: impl Fn(&mut Fields<'_>) -> T,
    ) -> Option<Vec<Option<T>>> {
        let items = self.typed(key, "a list", Value::items)?.enumerate();
        let read_item = |(index, item): (usize, Value<'_>)| match item.kind() {
            Kind::Object => Some(Self::read(
                Some(item),
                Some(&format_args!("{}{key}[{index}].", self.prefix())),
                self.findings,
                &read,
            )),
            Kind::Null => None,
            _ => {
                self.note(&format!("{key}[{index}]"), Some("an object"));
                None
            }
        };
        Some(items.map(read_item).collect())
    }
}

pub(super) fn as_double(value: Decimal) -> Amount {
    let mut value = value.normalize();
    value.rescale(value.scale().max(1));
    Amount(value)
}

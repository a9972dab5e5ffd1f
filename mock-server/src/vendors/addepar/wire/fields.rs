//! Reads a resource's attributes into typed values, noting every key that does not fit. A write
//! is refused for any of them; a fixture may keep what Addepar could have sent.

use std::fmt::Display;

use rust_decimal::Decimal;

use super::words::Word;
use crate::json::{Amount, Kind, Problem, Value};
use crate::vendors::addepar::errors::{ApiError, MAX_ECHO, Mistakes};

/// Everything about a resource's attributes that did not fit.
#[derive(Default)]
pub(crate) struct Findings {
    unknown: Mistakes,
    /// Unknown keys within known attributes.
    unknown_within: Mistakes,
    invalid: Mistakes,
    /// The path of the first value of a wrong type, and the type that was expected.
    first_mistyped: Option<(String, &'static str)>,
}

impl Findings {
    pub(crate) fn refuse_write(mut self) -> Result<(), ApiError> {
        self.unknown.append(self.unknown_within);
        self.unknown
            .refuse("The following keys do not link to valid attribute(s)")
            .and_then(|()| self.invalid.refuse("The following attribute(s) contain invalid values"))
            .map_err(ApiError::with_id)
    }

    /// A fixture keeps unknown attributes and undocumented words, but nothing else that is amiss.
    pub(crate) fn refuse_fixture(self) -> Result<(), Problem> {
        if let Some((path, expected)) = self.first_mistyped {
            return Err(Problem::at(path, format!("expected {expected}")));
        }
        self.unknown_within.first().map_or(Ok(()), |path| Err(Problem::at(path, "unknown key")))
    }

    fn note_mistyped(&mut self, path: impl Display, expected: &'static str) {
        self.first_mistyped.get_or_insert_with(|| (path.to_string(), expected));
        self.invalid.add(path);
    }
}

pub(crate) struct Fields<'a> {
    object: Option<Value<'a>>,
    /// The way here, with a dot at its end, or `None` at the top. It is written out only if needed.
    prefix: Option<&'a dyn Display>,
    findings: &'a mut Findings,
}

/// Reads the `attributes` of a resource.
pub(crate) fn read_attributes<T>(
    attributes: Option<Value<'_>>,
    read: impl FnOnce(&mut Fields<'_>) -> T,
) -> (T, Findings) {
    let mut findings = Findings::default();
    let attributes = attributes.filter(|attributes| !attributes.is_null());
    if attributes.is_some_and(|attributes| !attributes.is_object()) {
        findings.note_mistyped("attributes", "an object");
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
        let value = read(&mut Fields { object, prefix, findings });
        for (key, _) in object.into_iter().flat_map(Value::unread_members) {
            match prefix {
                None => findings.unknown.add(format_args!("{key:.MAX_ECHO$}")),
                Some(prefix) => {
                    findings.unknown_within.add(format_args!("{prefix}{key:.MAX_ECHO$}"))
                }
            }
        }
        value
    }

    /// Takes a key without judging its value. Null counts as absent.
    pub(crate) fn any(&mut self, key: &'static str) -> Option<Value<'a>> {
        self.object?.get(key)
    }

    fn prefix(&self) -> &'a dyn Display {
        self.prefix.unwrap_or(&"")
    }

    fn note_mistyped(&mut self, key: impl Display, expected: &'static str) {
        self.findings.note_mistyped(format_args!("{}{key}", self.prefix()), expected);
    }

    fn typed<T>(
        &mut self,
        key: &'static str,
        expected: &'static str,
        convert: impl FnOnce(Value<'a>) -> Option<T>,
    ) -> Option<T> {
        let value = convert(self.any(key)?);
        if value.is_none() {
            self.note_mistyped(key, expected);
        }
        value
    }

    pub(crate) fn text(&mut self, key: &'static str) -> Option<String> {
        self.typed(key, "a string", Value::as_str).map(str::to_owned)
    }

    pub(crate) fn integer(&mut self, key: &'static str) -> Option<i64> {
        self.typed(key, "a whole number", Value::as_integer)
    }

    /// Addepar holds doubles, so `500` and `500.00` both read back as `500.0`.
    pub(crate) fn amount(&mut self, key: &'static str) -> Option<Amount> {
        self.typed(key, "a number of at most 28 digits", Value::as_decimal).map(as_double)
    }

    pub(crate) fn word<T: Word>(&mut self, key: &'static str) -> Option<T> {
        let word = T::parse(self.typed(key, "a string", Value::as_str)?);
        if !word.is_documented() {
            self.findings.invalid.add(format_args!("{}{key}", self.prefix()));
        }
        Some(word)
    }

    pub(crate) fn object<T>(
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
    pub(crate) fn objects<T>(
        &mut self,
        key: &'static str,
        read: impl Fn(&mut Fields<'_>) -> T,
    ) -> Option<Vec<Option<T>>> {
        let items = self.typed(key, "a list", Value::items)?;
        let mut objects = Vec::with_capacity(items.clone().count());
        let read_item = |(index, item): (usize, Value<'_>)| match item.kind() {
            Kind::Object => Some(Self::read(
                Some(item),
                Some(&format_args!("{}{key}[{index}].", self.prefix())),
                self.findings,
                &read,
            )),
            Kind::Null => None,
            _ => {
                self.note_mistyped(format_args!("{key}[{index}]"), "an object");
                None
            }
        };
        objects.extend(items.enumerate().map(read_item));
        Some(objects)
    }
}

pub(crate) fn as_double(value: Decimal) -> Amount {
    let mut value = value.normalize();
    value.rescale(value.scale().max(1));
    Amount(value)
}

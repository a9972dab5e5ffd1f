//! Request bodies. HubSpot's errors give a line and column, so each value remembers its place.

use indexmap::IndexMap;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::ApiError;
use crate::kit::Call;

/// A JSON value within a body.
#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    body: &'a [u8],
    text: &'a str,
}

/// A JSON object within a body.
pub(super) struct Members<'a> {
    node: Node<'a>,
    values: IndexMap<String, &'a RawValue>,
}

impl<'a> Node<'a> {
    pub(super) fn body(call: &'a Call<'_>) -> Result<Self, ApiError> {
        let body = call.body();
        if body.trim_ascii().is_empty() {
            return Err(ApiError::bad_request(
                "Invalid JSON input: a request body was expected, but none found",
            ));
        }
        let raw: &RawValue = serde_json::from_slice(body).map_err(|error| {
            let (line, column) = (error.line(), error.column());
            ApiError::validation(format!("{}: {}", prefix(line, column), cause(&error)))
        })?;
        Ok(Self { body, text: raw.get() })
    }

    pub(super) fn is_string(self) -> bool {
        self.text.starts_with('"')
    }

    /// `java_type` is the type that HubSpot's parser names when it meets something else.
    pub(super) fn object(self, java_type: &str) -> Result<Members<'a>, ApiError> {
        if !self.text.starts_with('{') {
            return Err(self.wrong_type(java_type));
        }
        Ok(Members { node: self, values: self.parse()? })
    }

    pub(super) fn items(self) -> Result<Vec<Self>, ApiError> {
        if !self.text.starts_with('[') {
            return Err(self.wrong_type("java.util.ArrayList"));
        }
        let items: Vec<&RawValue> = self.parse()?;
        Ok(items.into_iter().map(|item| self.child(item)).collect())
    }

    /// HubSpot takes a number or a boolean wherever it expects a string. Null is empty.
    pub(super) fn text(self) -> Result<String, ApiError> {
        match self.text.bytes().next() {
            Some(b'"') => self.parse(),
            Some(b'[' | b'{') => Err(self.wrong_type("java.lang.String")),
            Some(b'n') => Ok(String::new()),
            _ => Ok(self.text.to_owned()),
        }
    }

    /// A whole number from 0, bare or in a string.
    pub(super) fn count(self) -> Result<u32, ApiError> {
        let text = self.text()?;
        text.parse().map_err(|_| self.invalid(&format!("'{text}' is not a whole number from 0")))
    }

    /// The value of an enumeration, by its name.
    pub(super) fn choice<T: Copy>(self, choices: &[(&str, T)]) -> Result<T, ApiError> {
        let text = self.text()?;
        let chosen = choices.iter().find(|(name, _)| *name == text).map(|(_, value)| *value);
        chosen.ok_or_else(|| {
            let names: Vec<&str> = choices.iter().map(|(name, _)| *name).collect();
            self.invalid(&format!("'{text}' is not one of [{}]", names.join(", ")))
        })
    }

    pub(super) fn invalid(self, cause: &str) -> ApiError {
        ApiError::validation(format!("{}: {cause}", self.place(0)))
    }

    fn wrong_type(self, java_type: &str) -> ApiError {
        let (kind, token) = match self.text.bytes().next() {
            Some(b'[') => ("Array", "START_ARRAY"),
            Some(b'{') => ("Object", "START_OBJECT"),
            Some(b'"') => ("String", "VALUE_STRING"),
            Some(b't') => ("Boolean", "VALUE_TRUE"),
            Some(b'f') => ("Boolean", "VALUE_FALSE"),
            Some(b'n') => ("Null", "VALUE_NULL"),
            _ => ("Number", "VALUE_NUMBER"),
        };
        ApiError::bad_request(format!(
            "{}: Cannot deserialize value of type `{java_type}` from {kind} value \
             (token `JsonToken.{token}`)",
            self.place(0)
        ))
    }

    fn parse<T: Deserialize<'a>>(self) -> Result<T, ApiError> {
        serde_json::from_str(self.text).map_err(|error| self.invalid(&cause(&error)))
    }

    fn child(self, raw: &'a RawValue) -> Self {
        Self { text: raw.get(), ..self }
    }

    /// The start of an error about the byte at `offset` in this value.
    fn place(self, offset: usize) -> String {
        // The value is a slice of the body, so their addresses give its position.
        let start = self.text.as_ptr().addr().saturating_sub(self.body.as_ptr().addr());
        let before = self.body.get(..start + offset).unwrap_or_default();
        let lines = || before.rsplit(|byte| *byte == b'\n');
        prefix(lines().count(), lines().next().map_or(0, <[u8]>::len) + 1)
    }
}

impl<'a> Members<'a> {
    /// A member, unless it is absent or null.
    pub(super) fn get(&self, name: &str) -> Option<Node<'a>> {
        self.values.get(name).map(|raw| self.node.child(raw)).filter(|node| node.text != "null")
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (&str, Node<'a>)> {
        self.values.iter().map(|(name, raw)| (name.as_str(), self.node.child(raw)))
    }

    /// A member's text, unless it is absent or empty.
    pub(super) fn text(&self, name: &str) -> Result<Option<String>, ApiError> {
        Ok(self.get(name).map(Node::text).transpose()?.filter(|text| !text.is_empty()))
    }

    /// An optional array, each item read by `read`.
    pub(super) fn list<T>(
        &self,
        name: &str,
        read: impl FnMut(Node<'a>) -> Result<T, ApiError>,
    ) -> Result<Vec<T>, ApiError> {
        self.get(name).map_or(Ok(Vec::new()), Node::items)?.into_iter().map(read).collect()
    }

    pub(super) fn absent<'n>(&self, names: &[&'n str]) -> Vec<&'n str> {
        names.iter().copied().filter(|name| self.get(name).is_none()).collect()
    }

    pub(super) fn required<const N: usize>(
        &self,
        names: [&str; N],
    ) -> Result<[Node<'a>; N], ApiError> {
        let found: Vec<Node<'a>> = names.iter().filter_map(|name| self.get(name)).collect();
        found.try_into().map_err(|_| {
            ApiError::validation(format!(
                "{}. Some required fields were not set: [{}]",
                self.node.place(self.node.text.len() - 1),
                self.absent(&names).join(", ")
            ))
        })
    }
}

fn prefix(line: usize, column: usize) -> String {
    format!("Invalid input JSON on line {line}, column {column}")
}

fn cause(error: &serde_json::Error) -> String {
    let message = error.to_string();
    message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause).to_owned()
}

//! Builds a tree from text that serde_json has already checked.
//!
//! serde_json shows a number's text only through `RawValue`, and reading each level raw would go
//! over a deep document once for every level. This goes over it once.

use serde::de::Error as _;
use serde_json::value::RawValue;
use serde_json::{Error, Result};

use super::{Json, MAX_DEPTH, Object};

pub(super) fn build(raw: &RawValue) -> Result<Json> {
    Builder { rest: raw.get() }.value(0)
}

struct Builder<'a> {
    rest: &'a str,
}

impl<'a> Builder<'a> {
    fn value(&mut self, depth: usize) -> Result<Json> {
        Ok(match self.peek() {
            Some(b'[' | b'{') if depth >= MAX_DEPTH => {
                return Err(Error::custom(format!("nested more than {MAX_DEPTH} levels deep")));
            }
            Some(b'[') => {
                self.take(1);
                let mut items = Vec::new();
                while !self.closes(b']') {
                    items.push(self.value(depth + 1)?);
                }
                Json::Array(items)
            }
            Some(b'{') => {
                self.take(1);
                let mut members = Object::default();
                while !self.closes(b'}') {
                    members.insert(self.string()?, self.value(depth + 1)?);
                }
                members.into()
            }
            Some(b'"') => Json::String(self.string()?),
            _ => {
                let ends =
                    |byte: u8| matches!(byte, b',' | b']' | b'}') || byte.is_ascii_whitespace();
                match self.take(self.rest.bytes().position(ends).unwrap_or(self.rest.len())) {
                    "null" => Json::Null,
                    "true" => Json::Bool(true),
                    "false" => Json::Bool(false),
                    number => Json::Number(number.to_owned()),
                }
            }
        })
    }

    fn string(&mut self) -> Result<String> {
        let bytes = self.rest.as_bytes();
        let (mut end, mut has_escapes) = (1, false);
        while let Some(byte) = bytes.get(end).filter(|byte| **byte != b'"') {
            has_escapes |= *byte == b'\\';
            end += if *byte == b'\\' { 2 } else { 1 };
        }
        let quoted = self.take(end + 1);
        if has_escapes {
            serde_json::from_str(quoted)
        } else {
            Ok(quoted.trim_matches('"').to_owned())
        }
    }

    /// The first byte of the next token. In valid JSON, commas and colons say nothing.
    fn peek(&mut self) -> Option<u8> {
        let is_token = |byte: u8| !matches!(byte, b',' | b':') && !byte.is_ascii_whitespace();
        self.take(self.rest.bytes().position(is_token)?);
        self.rest.bytes().next()
    }

    /// Takes `bracket` if it comes next.
    fn closes(&mut self, bracket: u8) -> bool {
        let closes = self.peek().is_none_or(|next| next == bracket);
        if closes {
            self.take(1);
        }
        closes
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at_checked(bytes).unwrap_or((self.rest, ""));
        self.rest = rest;
        taken
    }
}

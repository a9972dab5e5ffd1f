//! Reading the documents that people write: control bodies, fixtures and exported state.

use std::borrow::Cow;
use std::fmt;

use serde::Deserialize;
use serde_json::error::Category;

pub(crate) const MAX_DEPTH: usize = 64;

/// What is wrong with a document, and where.
#[derive(Debug)]
pub(crate) struct Problem {
    place: String,
    cause: String,
}

impl Problem {
    pub(crate) fn at(place: impl Into<String>, cause: impl Into<String>) -> Self {
        Self { place: place.into(), cause: cause.into() }
    }

    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self::at("", cause)
    }

    /// Puts the place inside `parent`.
    pub(crate) fn within(self, parent: impl fmt::Display) -> Self {
        let dot = if self.place.is_empty() || self.place.starts_with('[') { "" } else { "." };
        Self::at(format!("{parent}{dot}{}", self.place), self.cause)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place.as_str() {
            "" => formatter.write_str(&self.cause),
            place => write!(formatter, "{place}: {}", self.cause),
        }
    }
}

/// Reads a JSON object into `T`.
pub(crate) fn decode<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, Problem> {
    decode_wrapped(text, 0)
}

/// As [`decode`], for a document whose outer `wrapping` levels do not count toward the limit.
pub(crate) fn decode_wrapped<'a, T: Deserialize<'a>>(
    text: &'a str,
    wrapping: usize,
) -> Result<T, Problem> {
    // serde would also fill a struct from an array, by position.
    match text.trim_start().chars().next() {
        Some('{') => {}
        Some(first) => {
            return Err(Problem::new(format!("expected a JSON object, found {first:?}")));
        }
        None => return Err(Problem::new("expected a JSON object, found nothing")),
    }
    if nests_beyond(text.as_bytes(), MAX_DEPTH + wrapping) {
        return Err(Problem::new(format!("JSON is limited to {MAX_DEPTH} levels")));
    }
    let malformed = |error: &serde_json::Error| Problem::new(format!("malformed JSON: {error}"));
    let mut deserializer = serde_json::Deserializer::from_str(text);
    let value = serde_path_to_error::deserialize(&mut deserializer).map_err(|error| {
        if error.inner().classify() != Category::Data {
            return malformed(error.inner());
        }
        // `text` may be one part of a file, so the path locates the fault and a line would not.
        let message = error.inner().to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        Problem::at(error.path().to_string().trim_start_matches('.'), cause)
    })?;
    deserializer.end().map_err(|error| malformed(&error))?;
    Ok(value)
}

/// Whether a JSON array or object nests beyond [`MAX_DEPTH`].
pub(crate) fn is_too_deep(bytes: &[u8]) -> bool {
    nests_beyond(bytes, MAX_DEPTH)
}

fn nests_beyond(bytes: &[u8], limit: usize) -> bool {
    let opens = |byte: &u8| matches!(byte, b'[' | b'{');
    // Counting is much quicker than following strings, and settles nearly every body.
    if !bytes.trim_ascii_start().first().is_some_and(opens)
        || bytes.iter().filter(|byte| opens(byte)).count() <= limit
    {
        return false;
    }
    let (mut depth, mut in_string, mut escaped) = (0_usize, false, false);
    for byte in bytes {
        match byte {
            _ if escaped => escaped = false,
            b'\\' if in_string => escaped = true,
            b'"' => in_string = !in_string,
            _ if in_string => {}
            b'[' | b'{' if depth == limit => return true,
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    false
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark.
pub(crate) fn decode_text(bytes: &[u8]) -> Result<Cow<'_, str>, Problem> {
    // JSON starts with an ASCII character, so a zero byte beside it shows UTF-16.
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
            Err(Problem::new("the text is UTF-32; save it as UTF-8"))
        }
        [0xFF, 0xFE, rest @ ..] | rest @ [_, 0, ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] | rest @ [0, _, ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => {
            str::from_utf8(rest).map(Cow::from).map_err(|error| {
                let line =
                    rest.iter().take(error.valid_up_to()).filter(|byte| **byte == b'\n').count()
                        + 1;
                Problem::at(
                    format!("line {line}"),
                    "the text is not UTF-8 or UTF-16; save it as UTF-8",
                )
            })
        }
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'static, str>, Problem> {
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    match char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>() {
        Ok(text) if odd_byte.is_empty() => Ok(text.into()),
        _ => Err(Problem::new("the text starts as UTF-16 but is not valid UTF-16")),
    }
}

//! The limits on JSON, which are checked on its text before anything is built from it.

use std::fmt;

pub(super) const MAX_DEPTH: usize = 64;
/// A full batch of 500 Addepar fees, each with 100 rate tiers, holds under half as many.
const MAX_VALUES: usize = 500_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Excess {
    Depth,
    Values,
}

impl fmt::Display for Excess {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Depth => write!(formatter, "JSON is limited to {MAX_DEPTH} levels"),
            Self::Values => {
                write!(formatter, "the JSON of a request is limited to {MAX_VALUES} values")
            }
        }
    }
}

/// The limit that the body of a vendor request is over, if it is a JSON array or object.
pub(crate) fn excess_in_request(body: &[u8]) -> Option<Excess> {
    excess(body, MAX_DEPTH, MAX_VALUES)
}

pub(super) fn excess(bytes: &[u8], max_depth: usize, max_values: usize) -> Option<Excess> {
    let opens = |byte: &u8| matches!(byte, b'[' | b'{');
    // Counting is much quicker than following strings, and settles nearly every body.
    if !bytes.trim_ascii_start().first().is_some_and(opens)
        || (bytes.len() <= max_values && bytes.iter().filter(|b| opens(b)).count() <= max_depth)
    {
        return None;
    }
    let (mut depth, mut values) = (0_usize, 1_usize);
    let (mut in_string, mut escaped, mut has_just_opened) = (false, false, false);
    for byte in bytes.iter().filter(|byte| !byte.is_ascii_whitespace()) {
        // A container's first value has no comma before it.
        values += usize::from(has_just_opened && !matches!(byte, b']' | b'}'));
        has_just_opened = !in_string && opens(byte);
        match byte {
            _ if escaped => escaped = false,
            b'\\' if in_string => escaped = true,
            b'"' => in_string = !in_string,
            _ if in_string => {}
            b'[' | b'{' if depth == max_depth => return Some(Excess::Depth),
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            b',' => values += 1,
            _ => {}
        }
    }
    (values > max_values).then_some(Excess::Values)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_value_counts_once_and_no_key_or_text_does() {
        let seven = br#"{"a": [1, [ ], {}], "b,[": "\",[", "c": null}"#;
        assert_eq!(excess(seven, 3, 7), None);
        assert_eq!(excess(seven, 3, 6), Some(Excess::Values));
        assert_eq!(excess(seven, 2, 7), Some(Excess::Depth));
    }
}

//! JSON whose numbers keep their text, so that money never passes through a float.

mod amount;
mod builder;
mod document;
mod tree;

pub(crate) use amount::{Amount, parse_decimal};
pub(crate) use document::{MAX_DEPTH, Problem, decode, decode_text, decode_wrapped, is_too_deep};
pub(crate) use tree::{Json, Object, object};

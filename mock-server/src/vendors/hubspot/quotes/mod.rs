//! Legacy quotes.

pub(super) mod rules;

//! The arithmetic of a bill, and what a change to one of its parts does.

pub(crate) mod calculated;
pub(crate) mod parts;
pub(crate) mod totals;

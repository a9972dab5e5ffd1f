//! The object routes.

pub(crate) mod batch;
pub(crate) mod search;
pub(crate) mod single;

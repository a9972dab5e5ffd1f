//! The association routes.

pub(crate) mod batch;
pub(crate) mod single;

//! The association routes.

pub(crate) mod single;

//! The types of object, and a record of any type.

mod catalog;
pub(crate) mod names;
pub(crate) mod records;
pub(crate) mod types;

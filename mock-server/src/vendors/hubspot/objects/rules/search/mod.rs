//! Which records a search finds, and in what order.

pub(crate) mod criteria;
mod field;
mod filter;
pub(crate) mod sort;
mod words;

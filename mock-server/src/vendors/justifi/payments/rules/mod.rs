//! What a payment must satisfy, what it is charged, and whether it succeeds.

pub(super) mod outcome;
pub(super) mod pricing;
pub(crate) mod request;

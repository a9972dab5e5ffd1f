//! Invoices.

pub(super) mod rules;

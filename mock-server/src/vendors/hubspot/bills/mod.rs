//! What quotes and invoices share: line items, discounts, fees and taxes that add up to a total.

pub(super) mod dashboard;
pub(super) mod models;
pub(super) mod rules;

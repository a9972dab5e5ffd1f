//! Billing plans: what a firm charges for advice, brokerage or its platform.

pub(super) mod dashboard;
pub(super) mod fixtures;
pub(super) mod handlers;
pub(super) mod models;
mod store;

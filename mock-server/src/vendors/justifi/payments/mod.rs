//! Payments, and the fees that they are charged.

pub(super) mod dashboard;
pub(super) mod fixtures;
pub(super) mod handlers;
pub(super) mod models;
pub(super) mod rules;
mod store;
mod views;

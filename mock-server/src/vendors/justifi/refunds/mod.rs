//! Refunds, and the fees that they return.

pub(super) mod dashboard;
pub(super) mod fixtures;
pub(super) mod handlers;
pub(super) mod models;
mod rules;
mod store;
pub(super) mod views;

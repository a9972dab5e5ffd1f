//! Billable portfolios: each puts an entity or a group on one fee schedule.

pub(super) mod dashboard;
pub(super) mod fixtures;
pub(super) mod handlers;
pub(super) mod models;
mod rules;
mod store;
mod views;

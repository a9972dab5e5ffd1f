//! The rates of a sub account: a timeline for each fee type.

pub(super) mod dashboard;
pub(super) mod fixtures;
pub(super) mod handlers;
pub(super) mod models;
mod rules;
mod store;
mod views;

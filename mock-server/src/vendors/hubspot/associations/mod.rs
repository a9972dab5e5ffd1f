//! Links between records, which work from either side, and their labels.

pub(super) mod fixtures;
pub(super) mod handlers;
pub(super) mod models;
pub(super) mod rules;
mod store;
pub(super) mod views;

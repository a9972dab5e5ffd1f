//! Entities and groups, whose assets a portfolio bills. They are only ids, and no route serves them.

pub(super) mod dashboard;
pub(super) mod models;
mod store;

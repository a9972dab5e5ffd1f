//! Firms, which own the plans. No route serves them.

pub(super) mod dashboard;
pub(super) mod fixtures;
pub(super) mod models;

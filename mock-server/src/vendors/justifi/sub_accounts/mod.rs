//! The merchants of a platform.

pub(super) mod fixtures;
pub(super) mod handlers;
pub(super) mod models;
pub(super) mod rules;
mod store;
mod views;

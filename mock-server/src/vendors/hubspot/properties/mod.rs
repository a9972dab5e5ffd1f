//! The definitions of properties: the built-in ones, and those from fixtures.

pub(super) mod fixtures;
pub(super) mod handlers;
pub(super) mod models;
pub(super) mod rules;
mod store;
mod views;

//! Cards and bank accounts. Of a number, only the last four digits are kept.

pub(super) mod dashboard;
pub(super) mod fixtures;
pub(super) mod handlers;
pub(super) mod models;
pub(super) mod rules;
mod store;
pub(super) mod views;

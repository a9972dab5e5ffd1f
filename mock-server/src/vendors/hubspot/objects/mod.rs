//! Records of every type of object. They share one store and one set of handlers, as on HubSpot.

pub(super) mod dashboard;
pub(super) mod fixtures;
pub(super) mod handlers;
pub(super) mod models;
mod rules;
mod store;
mod views;

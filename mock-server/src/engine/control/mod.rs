//! The routes under `/__sandbox`.

mod browse;
mod context;
mod documents;
mod guard;
mod handlers;
mod routes;
mod serve;

pub(super) use serve::ControlMatch;

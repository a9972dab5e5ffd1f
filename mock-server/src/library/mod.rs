//! The Rust API: starting a sandbox, and a typed method for each control route.

mod builder;
mod launch;
mod sandbox;

pub use builder::Builder;
pub use sandbox::Sandbox;

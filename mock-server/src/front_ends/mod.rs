//! The front ends that carry requests to the engine.

mod body;
mod connection;
pub(crate) mod server;
mod socket;
#[cfg(feature = "tls")]
pub(crate) mod tls;
#[cfg(feature = "wiremock")]
pub(crate) mod wiremock;

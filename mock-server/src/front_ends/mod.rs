//! The front ends that carry requests to the engine.

mod body;
mod connection;
pub(crate) mod server;
mod socket;
#[cfg(feature = "tls")]
pub(crate) mod tls;
#[cfg(feature = "tls")]
pub(crate) mod tls_names;
#[cfg(feature = "wiremock")]
pub(crate) mod wiremock;

//! The behaviour that all vendors share, driven through the Addepar client.

mod compression;
mod connections;
mod errors;
mod retries;
mod secrets;
mod settings;
#[cfg(any(feature = "rustls", feature = "native-tls"))]
mod tls;
mod token_outages;
mod tokens;

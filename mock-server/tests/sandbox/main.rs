//! The sandbox as its users meet it: over HTTP, through the library, and as a command.

#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

#[allow(dead_code, reason = "which helpers are used depends on the cargo features")]
mod client;
mod folio;
mod hubspot;
mod justifi;

//! The clients, against wiremock and raw loopback sockets.

#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

#[cfg(feature = "folio")]
mod folio;
#[cfg(feature = "hubspot")]
mod hubspot;
#[cfg(feature = "justifi")]
mod justifi;

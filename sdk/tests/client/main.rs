//! The clients, against wiremock and raw loopback sockets.

#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

#[cfg(feature = "addepar")]
mod addepar;
#[cfg(feature = "folio")]
mod folio;
#[cfg(feature = "hubspot")]
mod hubspot;
#[cfg(feature = "justifi")]
mod justifi;
#[cfg(feature = "addepar")]
mod shared;
#[cfg_attr(not(feature = "addepar"), allow(dead_code, reason = "no other vendor uses all of it"))]
mod support;

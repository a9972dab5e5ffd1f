//! An unofficial typed async SDK for the fee APIs of Addepar, Folio, HubSpot and JustiFi.
//!
//! Each vendor is a module behind the cargo feature of its name, with a `Client` to start from.
//! The crate root holds what they share:
//!
//! | To | See |
//! |---|---|
//! | set time-outs, a proxy, roots or headers | [`ClientBuilder`] |
//! | change or test retries | [`RetryPolicy`], [`ManualClock`] |
//! | decide what to do after a failure | [`Error`], [`Error::may_have_been_applied`] |
//! | read a success's status and headers | [`Call::with_response`] |
//! | supply or refresh tokens | [`TokenSource`], [`OAuth`] |
//! | record or pace requests | [`Observer`] |
//! | send what the types do not cover | [`RawCall`] |
//!
//! Calls need a Tokio runtime. HTTPS needs the `rustls` feature (the default) or `native-tls`.
//! The `gzip` feature asks for compressed responses.

#[cfg_attr(
    not(all(feature = "addepar", feature = "folio", feature = "hubspot", feature = "justifi")),
    allow(dead_code, unused_imports, unused_macros, reason = "no one vendor uses all of it")
)]
mod shared;

#[cfg(feature = "addepar")]
pub mod addepar;
#[cfg(feature = "folio")]
pub mod folio;
#[cfg(feature = "hubspot")]
pub mod hubspot;
#[cfg(feature = "justifi")]
pub mod justifi;

pub use async_trait::async_trait;
pub use chrono::{DateTime, Utc};
pub use futures_core::Stream;
pub use http;
pub use rust_decimal::Decimal;

pub use shared::builder::ClientBuilder;
pub use shared::call::Call;
pub use shared::clock::{Clock, ManualClock};
pub use shared::error::{BoxError, Error, ErrorKind, Result, VendorError};
#[cfg(any(fuzzing, test))]
#[doc(hidden)]
pub use shared::fuzzing;
pub use shared::item_stream::ItemStream;
pub use shared::oauth::{OAuth, RefreshTokenStore};
pub use shared::observer::{Attempt, Exchange, Observer};
pub use shared::open_struct::OtherFields;
pub use shared::rate::{BasisPoints, Fraction, Percent};
pub use shared::raw::RawCall;
pub use shared::response::{RawResponse, Response};
pub use shared::retry::RetryPolicy;
pub use shared::token::{Token, TokenSource};

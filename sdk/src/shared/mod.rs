//! What every vendor stands on. Nothing here knows any vendor.
//!
//! A vendor module supplies a [`dialect::Dialect`], an [`auth::Auth`] and
//! [`endpoint::Endpoint`]s, and the [`executor::Executor`] does the rest.

pub(crate) mod auth;
pub(crate) mod builder;
pub(crate) mod call;
pub(crate) mod clock;
mod connector;
pub(crate) mod decimal;
pub(crate) mod dialect;
pub(crate) mod endpoint;
pub(crate) mod env;
pub(crate) mod error;
pub(crate) mod executor;
#[cfg(any(fuzzing, test))] // In tests too, so that it keeps compiling.
pub mod fuzzing;
#[cfg(feature = "gzip")]
mod gzip;
pub(crate) mod json;
pub(crate) mod macros;
pub(crate) mod oauth;
pub(crate) mod observer;
pub(crate) mod paging;
mod pool;
pub(crate) mod rate;
pub(crate) mod raw;
pub(crate) mod record;
mod redact;
pub(crate) mod response;
pub(crate) mod retry;
mod tls;
pub(crate) mod token;
mod token_cache;
pub(crate) mod transport;

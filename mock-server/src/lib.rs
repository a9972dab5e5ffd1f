//! A stateful sandbox for the fee APIs of Addepar, Folio, HubSpot and JustiFi.
//!
//! It serves all four vendors on one port under their real paths, with their documented
//! validation and errors, a clock that tests can move, and failures that strike before or after a
//! write. The project is unofficial, and follows the vendors' documentation, not their servers.
//!
//! ```
//! use feekit_mock::{Fault, RequestFilter, Sandbox};
//!
//! let sandbox = Sandbox::start()?; // On a free port, until it is dropped.
//! let addepar = format!("{}/api", sandbox.url());
//!
//! // The next create takes effect, but its caller sees a broken connection.
//! sandbox.add_fault(Fault::reset("/api/v1/fees").method("POST").after_write())?;
//!
//! // Point the code under test at `addepar`, then check what it sent.
//! sandbox.assert_received(&RequestFilter::new().method("DELETE"), 0);
//! # Ok::<(), feekit_mock::Error>(())
//! ```
//!
//! # Features
//!
//! All are on by default. A dev-dependency needs none of them to start a [`Sandbox`].
//!
//! | Feature | Adds |
//! |---|---|
//! | `cli` | The `feekit-mock` command |
//! | `persist` | State on disk |
//! | `tls` | HTTPS with a generated CA |
//! | `wiremock` | Mounting a sandbox on a `wiremock::MockServer` |

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
pub mod credentials;
mod dashboard;
mod engine;
mod error;
mod framework;
mod front_ends;
#[cfg(any(fuzzing, test))] // In tests too, so that it keeps compiling.
#[doc(hidden)]
pub mod fuzzing;
mod json;
mod library;
#[cfg(feature = "persist")]
mod storage;
mod vendors;

pub use chrono::{DateTime, Utc};

pub use crate::engine::{
    ClockReading, Fault, RecordedMessage, RecordedRequest, RequestFilter, Stub, Warning,
    WarningSummary,
};
pub use crate::error::{Error, ErrorKind};
pub use crate::framework::{Settings, UnknownParents};
pub use crate::library::{Builder, Sandbox};

//! The conformance cases: each states one rule of a vendor's fee API, and checks it by driving the
//! SDK over HTTP against a [`Target`].
//!
//! This library serves the crate's own command and tests, and is not a stable interface.

#[doc(hidden)]
pub mod cli;
mod harness;
mod json;
mod vendors;

pub use harness::{
    Case, Endpoint, Exchange, Failure, Http, Limit, Needs, Operation, Outcome, Pacer, Profile,
    Reply, Report, SandboxTarget, Source, Target, VendorSuite,
};
pub use json::{Difference, Json, Number};
pub use vendors::suites;

//! What the cases of every vendor stand on. `vendors/addepar` shows it in use.

mod case;
mod check;
mod context;
mod control;
mod gate;
mod http;
mod interrupt;
mod operation;
mod pacing;
mod probe;
mod profile;
mod record;
mod report;
mod run;
mod secrets;
mod session;
mod suite;
mod target;
#[cfg(test)]
mod tests;
mod vendor;

pub use case::{Case, Needs, Source};
pub use http::{Http, Reply};
pub(crate) use interrupt::Interrupt;
pub use operation::Operation;
pub use pacing::Pacer;
pub use profile::{Limit, Profile};
pub use record::Exchange;
pub use report::{Failure, Outcome, Report};
pub use suite::VendorSuite;
pub use target::{Endpoint, SandboxTarget, Target};

/// What a file of cases imports.
pub(crate) mod prelude {
    pub(crate) use feekit::http::Method;

    pub(crate) use super::case::Source::{self, Chosen, Documented};
    pub(crate) use super::check::{Answer, Checked, Stop, ensure, equal, failure_of, same};
    pub(crate) use super::context::Context;
    pub(crate) use super::operation::Operation;
    pub(crate) use super::profile::{Limit, Profile};
    pub(crate) use super::record::Exchange;
    pub(crate) use super::session::Session;
    pub(crate) use super::suite::{Suite, VendorSuite};
    pub(crate) use super::vendor::{Role, Vendor};
    pub(crate) use crate::{Json, json};
}

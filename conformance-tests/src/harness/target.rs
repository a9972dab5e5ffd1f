use std::collections::BTreeMap;
use std::fmt;

use super::Needs;

/// What the cases run against.
#[derive(Clone, Debug)]
pub enum Target {
    /// A feekit sandbox. Each case gets a private sandbox on it, and drops that afterwards.
    Sandbox(SandboxTarget),
    /// Anything else that speaks one vendor's API. Cases share its data and clean up after themselves.
    Endpoint(Endpoint),
}

/// A running feekit sandbox.
#[derive(Clone)]
pub struct SandboxTarget {
    /// Its address, such as `http://127.0.0.1:3337`.
    pub url: String,
    /// The token that its control routes ask for, if any.
    pub admin_token: Option<String>,
    /// Whether it owns its sockets. Mounted on wiremock it does not, and cannot break a connection.
    pub connection_faults: bool,
}

/// A vendor's test environment, or a proxy for one.
#[derive(Clone)]
pub struct Endpoint {
    /// What the vendor's SDK client takes as its base URL.
    pub base_url: String,
    /// Credentials and parent ids, by the names in [`VendorSuite::variables`](super::VendorSuite).
    pub variables: BTreeMap<String, String>,
    /// Whether cases that write may run.
    pub allow_writes: bool,
}

impl SandboxTarget {
    /// A sandbox with open control routes that serves its own sockets.
    pub fn new(url: impl Into<String>) -> Self {
        Self { url: url.into(), admin_token: None, connection_faults: true }
    }
}

impl Target {
    pub(super) fn cannot_meet(&self, needs: Needs) -> Option<&'static str> {
        match self {
            Self::Sandbox(sandbox) if needs.connection_faults && !sandbox.connection_faults => {
                Some("it needs a sandbox that can break a connection")
            }
            Self::Endpoint(_) if needs.control => Some("it needs a sandbox's control routes"),
            Self::Endpoint(endpoint) if needs.writes && !endpoint.allow_writes => {
                Some("it writes, and writes are not allowed")
            }
            _ => None,
        }
    }
}

impl fmt::Debug for SandboxTarget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SandboxTarget").field("url", &self.url).finish_non_exhaustive()
    }
}

impl fmt::Debug for Endpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Endpoint").field("base_url", &self.base_url).finish_non_exhaustive()
    }
}

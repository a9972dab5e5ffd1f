//! What is the same for every sandbox on a server.

use http::Method;

use super::paths::SandboxPath;
use super::registry::Registry;
use crate::framework::{Origin, Response};

pub(crate) struct Config {
    pub(crate) registry: &'static Registry,
    /// Serves files that hold no state, on the paths that no route has.
    pub(crate) static_files: fn(&Method, SandboxPath<'_>) -> Option<Response>,
    /// Without a trailing slash.
    pub(crate) public_url: Option<String>,
    pub(crate) admin_token: Option<String>,
    /// The server listens only on a loopback address.
    pub(crate) on_loopback: bool,
}

impl Config {
    pub(super) fn origin<'a>(&'a self, sandbox_prefix: &'a str) -> Origin<'a> {
        Origin { public_url: self.public_url.as_deref(), sandbox_prefix }
    }
}

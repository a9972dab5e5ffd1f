//! The options of a sandbox, which mirror the command's flags.

use std::fmt;
use std::path::PathBuf;

use chrono::{DateTime, Utc};

use crate::engine::SettingsPatch;
use crate::framework::UnknownParents;

/// Options for a [`Sandbox`](crate::Sandbox). They give every new sandbox on the server its starting state, which
/// is also what a reset returns to.
///
/// ```
/// let sandbox = feekit_mock::Sandbox::builder()
///     .empty()
///     .now("2026-02-01T00:00:00Z".parse()?)
///     .quirks(["addepar.internal_links"])
///     .start()?;
/// assert!(sandbox.clock()?.frozen);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Default)]
#[must_use = "a builder does nothing until it is started"]
pub struct Builder {
    pub(super) host: Option<String>,
    pub(super) port: u16,
    pub(super) empty: bool,
    pub(super) now: Option<DateTime<Utc>>,
    pub(crate) settings: SettingsPatch,
    pub(super) fixtures: Vec<FixtureSource>,
    pub(super) public_url: Option<String>,
    pub(super) admin: Admin,
    #[cfg(feature = "persist")]
    pub(super) data_dir: Option<PathBuf>,
    #[cfg(feature = "tls")]
    pub(super) tls_port: Option<u16>,
    #[cfg(feature = "tls")]
    pub(super) tls_names: Vec<String>,
    #[cfg(feature = "wiremock")]
    pub(super) exclusions: Vec<crate::front_ends::wiremock::Exclusion>,
}

#[derive(Clone)]
pub(super) enum FixtureSource {
    File(PathBuf),
    Text(Vec<u8>),
}

/// Fixtures can hold credentials.
impl fmt::Debug for FixtureSource {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(path) => path.fmt(formatter),
            Self::Text(text) => write!(formatter, "{} bytes", text.len()),
        }
    }
}

#[derive(Clone, Default)]
pub(super) enum Admin {
    #[default]
    LoopbackOnly,
    Token(String),
    Open,
}

impl fmt::Debug for Admin {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::LoopbackOnly => "LoopbackOnly",
            Self::Token(_) => "Token(***)",
            Self::Open => "Open",
        })
    }
}

impl Builder {
    /// Listens on this address in place of `127.0.0.1`. Off loopback, it needs
    /// [`admin_token`](Self::admin_token) or [`no_admin_token`](Self::no_admin_token).
    pub fn host(self, host: impl Into<String>) -> Self {
        Self { host: Some(host.into()), ..self }
    }

    /// Listens on this port in place of a free one.
    pub fn port(self, port: u16) -> Self {
        Self { port, ..self }
    }

    /// Leaves out the sample fees, schedules and configurations. Credentials and parent records stay.
    pub fn empty(self) -> Self {
        Self { empty: true, ..self }
    }

    /// Starts with the clock frozen at this time, in place of real time.
    pub fn now(self, now: DateTime<Utc>) -> Self {
        Self { now: Some(now), ..self }
    }

    /// Accepts any credentials, or none.
    pub fn no_auth(mut self) -> Self {
        self.settings.auth = Some(false);
        self
    }

    /// Enforces the vendors' documented rate limits.
    pub fn rate_limits(mut self) -> Self {
        self.settings.rate_limits = Some(true);
        self
    }

    /// Turns on awkward but real vendor behaviour, by names such as `hubspot.html_404`.
    pub fn quirks(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.settings.quirks.get_or_insert_default().extend(names.into_iter().map(Into::into));
        self
    }

    /// Turns on every quirk.
    pub fn all_quirks(self) -> Self {
        self.quirks(["all"])
    }

    /// Chooses what happens to an unknown sub account, quote, invoice, entity or group id.
    pub fn unknown_parents(mut self, policy: UnknownParents) -> Self {
        self.settings.unknown_parents = Some(policy);
        self
    }

    /// Refuses, with a 400, every request that raises a [warning](crate::Warning).
    ///
    /// ```
    /// let builder = feekit_mock::Sandbox::builder().strict().allow(["sandbox.ignored_header"]);
    /// assert!(builder.start()?.settings()?.strict);
    /// # Ok::<(), feekit_mock::Error>(())
    /// ```
    pub fn strict(mut self) -> Self {
        self.settings.strict = Some(true);
        self
    }

    /// Exempts warning codes that you have checked with your vendor from [`strict`](Self::strict)
    /// mode and from [`assert_no_warnings`](crate::Sandbox::assert_no_warnings).
    pub fn allow(mut self, codes: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.settings.allow.get_or_insert_default().extend(codes.into_iter().map(Into::into));
        self
    }

    /// Adds the records of a fixtures document to the starting data.
    pub fn fixtures(mut self, json: impl AsRef<[u8]>) -> Self {
        self.fixtures.push(FixtureSource::Text(json.as_ref().to_vec()));
        self
    }

    /// Adds the records of a fixtures file to the starting data. For a folder, it adds those of each
    /// `.json` and `.jsonc` file in it, in the order of their names.
    pub fn fixtures_file(mut self, path: impl Into<PathBuf>) -> Self {
        self.fixtures.push(FixtureSource::File(path.into()));
        self
    }

    /// Sets the address that clients use behind a proxy, for absolute links and Folio's signature.
    pub fn public_url(self, url: impl Into<String>) -> Self {
        Self { public_url: Some(url.into()), ..self }
    }

    /// Makes the control routes need `Authorization: Bearer` with this token.
    pub fn admin_token(self, token: impl Into<String>) -> Self {
        Self { admin: Admin::Token(token.into()), ..self }
    }

    /// Leaves the control routes open to anyone who can reach the port, even off loopback.
    pub fn no_admin_token(self) -> Self {
        Self { admin: Admin::Open, ..self }
    }

    /// Keeps state in this directory. A sandbox that is stored there opens as it was, except that
    /// the options given here win over its clock and settings.
    #[cfg(feature = "persist")]
    pub fn data_dir(self, path: impl Into<PathBuf>) -> Self {
        Self { data_dir: Some(path.into()), ..self }
    }

    /// Also serves HTTPS on this port, or on a free one for 0. See [`Sandbox::tls_url`](crate::Sandbox::tls_url).
    #[cfg(feature = "tls")]
    pub fn tls_port(self, port: u16) -> Self {
        Self { tls_port: Some(port), ..self }
    }

    /// Adds a host name or an IP address to the HTTPS certificate, for clients that do not reach
    /// the sandbox as `localhost`. It needs [`tls_port`](Self::tls_port), and may be repeated.
    ///
    /// A CA's names are fixed when it is made, so the start fails if the CA in a data directory
    /// was made without this name.
    ///
    /// ```
    /// let sandbox = feekit_mock::Sandbox::builder().tls_port(0).tls_name("feekit").start()?;
    /// assert!(sandbox.tls_ca_pem().is_some());
    /// # Ok::<(), feekit_mock::Error>(())
    /// ```
    #[cfg(feature = "tls")]
    pub fn tls_name(mut self, name: impl Into<String>) -> Self {
        self.tls_names.push(name.into());
        self
    }

    /// Leaves a route to your own stubs when [mounted](Self::mount) on wiremock. `*` stands for any
    /// method, or any text in the path, which is matched without sandbox prefix or query.
    #[cfg(feature = "wiremock")]
    pub fn leave_to_stubs(mut self, method: impl AsRef<str>, path: impl Into<String>) -> Self {
        let method = method.as_ref().to_ascii_uppercase();
        self.exclusions.push(crate::front_ends::wiremock::Exclusion { method, path: path.into() });
        self
    }
}

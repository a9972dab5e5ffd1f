//! A handle on one sandbox.

use std::fmt::{self, Write as _};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use chrono::{DateTime, Utc};

use super::fixture_files::FixtureFile;
use crate::engine::{
    ClockReading, ClockState, DEFAULT_SANDBOX, Engine, Fault, Instance, RecordedRequest,
    RequestFilter, State, Stub, WarningSummary, check_name,
};
use crate::error::Error;
use crate::framework::Settings;
use crate::front_ends::server::Server;

/// What the handles on one server share.
pub(super) struct Running {
    /// None on wiremock, whose server is the user's.
    pub(super) server: Option<Server>,
    pub(super) engine: Arc<Engine>,
    url: String,
    /// The HTTPS URL and the CA's certificate.
    #[cfg(feature = "tls")]
    pub(super) tls: Option<(String, String)>,
}

impl Running {
    pub(super) fn new(engine: Arc<Engine>, url: String) -> Self {
        Self {
            server: None,
            engine,
            url,
            #[cfg(feature = "tls")]
            tls: None,
        }
    }

    pub(super) fn into_sandbox(self) -> Sandbox {
        Sandbox { name: DEFAULT_SANDBOX.to_owned(), url: self.url.clone(), running: Arc::new(self) }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        drop(self.server.take());
        // wiremock pools its servers, so a mounted engine can outlive both its server and this.
        self.engine.sandboxes.release_disk();
    }
}

/// A running sandbox: all four vendors, with data, a clock, settings, faults and a journal of its
/// own.
///
/// Clones are handles on the same sandbox. The server stops when the last handle on any of its
/// sandboxes is dropped, so keep one alive for as long as clients use its [`url`](Self::url).
///
/// A method that fails has changed nothing, unless its error is of the kind
/// [`OutcomeUnknown`](crate::ErrorKind::OutcomeUnknown). Any method can meet a full data
/// directory or, on a sandbox that was [removed](Self::remove), the limit of 10,000 sandboxes.
#[derive(Clone)]
#[must_use = "the server stops when this is dropped"]
pub struct Sandbox {
    running: Arc<Running>,
    name: String,
    url: String,
}

impl fmt::Debug for Sandbox {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Sandbox").field("url", &self.url).finish_non_exhaustive()
    }
}

impl Sandbox {
    /// What a client uses in place of the vendor's scheme and host, such as
    /// `http://127.0.0.1:40123`. A named sandbox's ends in `/s/NAME`.
    pub fn url(&self) -> &str {
        &self.url
    }

    /// The same as [`url`](Self::url) over HTTPS, if [`Builder::tls_port`](crate::Builder::tls_port) was set.
    #[cfg(feature = "tls")]
    pub fn tls_url(&self) -> Option<String> {
        let (url, _) = self.running.tls.as_ref()?;
        Some(self.url.replacen(&self.running.url, url, 1))
    }

    /// The CA certificate that an HTTPS client must trust, if [`Builder::tls_port`](crate::Builder::tls_port) was set.
    #[cfg(feature = "tls")]
    pub fn tls_ca_pem(&self) -> Option<&str> {
        self.running.tls.as_ref().map(|(_, certificate)| certificate.as_str())
    }

    /// A private sandbox on the same server, made on first use. A name is 1 to 64 of `A-Z`, `a-z`,
    /// `0-9`, `_` and `-`.
    pub fn named(&self, name: &str) -> Result<Self, Error> {
        check_name(name)?;
        let url = format!("{}/s/{name}", self.running.url);
        let sandbox = Self { running: self.running.clone(), name: name.to_owned(), url };
        sandbox.with(|_| Ok(()))?;
        Ok(sandbox)
    }

    /// The named sandboxes on this server.
    pub fn names(&self) -> Vec<String> {
        self.running.engine.sandboxes.names()
    }

    /// Drops this named sandbox and all that it holds. Using the name again makes a new one.
    pub fn remove(self) -> Result<(), Error> {
        self.running.engine.sandboxes.remove(&self.name)
    }

    /// Goes back to the starting data, clock and settings, with no faults, no warnings and an empty
    /// journal.
    pub fn reset(&self) -> Result<(), Error> {
        self.with(|sandbox| sandbox.reset(self.running.engine.sandboxes.starting_state()))
    }

    /// Reads the [fixtures files](crate::Builder::fixtures_file) again, and resets this sandbox.
    /// Later sandboxes and resets get the new data too. After an error, nothing has changed.
    ///
    /// ```
    /// # let file = tempfile::NamedTempFile::new()?;
    /// # let path = file.path();
    /// std::fs::write(path, "{}")?;
    /// let sandbox = feekit_mock::Sandbox::builder().fixtures_file(path).start()?;
    ///
    /// std::fs::write(path, r#"{"stubs": [{"path": "/crm/v3/owners"}]}"#)?;
    /// sandbox.reload()?;
    /// assert_eq!(sandbox.stubs()?.len(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn reload(&self) -> Result<(), Error> {
        let Engine { config, sandboxes } = &*self.running.engine;
        let state = config.reloaded(sandboxes.starting_state())?;
        self.with(|sandbox| sandboxes.restart_from(state, sandbox))
    }

    /// Reads the clock.
    pub fn clock(&self) -> Result<ClockReading, Error> {
        self.with(|sandbox| Ok(sandbox.state().clock.read()))
    }

    /// Stops the clock at a time in the years 1970 to 9999.
    pub fn freeze_clock_at(&self, now: DateTime<Utc>) -> Result<ClockReading, Error> {
        self.with(|sandbox| sandbox.set_clock(ClockState::new(now, true)?))
    }

    /// Lets the clock run on from a time in the years 1970 to 9999.
    pub fn run_clock_from(&self, now: DateTime<Utc>) -> Result<ClockReading, Error> {
        self.with(|sandbox| sandbox.set_clock(ClockState::new(now, false)?))
    }

    /// Moves the clock forward. It stays frozen or running, as it was.
    pub fn advance_clock(&self, by: Duration) -> Result<ClockReading, Error> {
        self.with(|sandbox| sandbox.set_clock(sandbox.state().clock.advanced(by)?))
    }

    /// Reads the settings.
    pub fn settings(&self) -> Result<Settings, Error> {
        self.with(|sandbox| Ok(sandbox.state().settings.clone()))
    }

    /// Changes the settings. `change` runs while the sandbox is locked, so it must not use it.
    ///
    /// ```
    /// # let sandbox = feekit_mock::Sandbox::start()?;
    /// let settings = sandbox.update_settings(|settings| settings.rate_limits = true)?;
    /// assert!(settings.rate_limits && settings.auth);
    /// # Ok::<(), feekit_mock::Error>(())
    /// ```
    pub fn update_settings(&self, change: impl FnOnce(&mut Settings)) -> Result<Settings, Error> {
        self.with(|sandbox| {
            let mut settings = sandbox.state().settings.clone();
            change(&mut settings);
            sandbox.set_settings(settings)?;
            Ok(sandbox.state().settings.clone())
        })
    }

    /// Adds a fault. Of those that match a request, the oldest fires.
    ///
    /// A fault that fits no route and no stub raises the warning `sandbox.fault_matches_nothing`.
    pub fn add_fault(&self, fault: Fault) -> Result<(), Error> {
        self.with(|sandbox| sandbox.add_fault(fault).1)
    }

    /// The faults that have yet to fire, each with the skips and times that it has left.
    pub fn faults(&self) -> Result<Vec<Fault>, Error> {
        self.with(|sandbox| Ok(sandbox.faults.list().to_vec()))
    }

    /// Removes every fault.
    pub fn clear_faults(&self) -> Result<(), Error> {
        self.with(|sandbox| {
            sandbox.faults.clear();
            Ok(())
        })
    }

    /// Adds a stub. Of those that match a request, the newest responds. [`Stub`] has an example.
    pub fn add_stub(&self, stub: Stub) -> Result<(), Error> {
        self.with(|sandbox| sandbox.add_stub(stub))
    }

    /// The stubs, oldest first, each with the times that it has left.
    pub fn stubs(&self) -> Result<Vec<Stub>, Error> {
        self.with(|sandbox| Ok(sandbox.stubs()))
    }

    /// Removes every stub, until a reset brings back those of the starting data.
    ///
    /// ```
    /// let sandbox = feekit_mock::Sandbox::start()?;
    /// sandbox.add_stub(feekit_mock::Stub::new("/v1/disputes").status(204))?;
    /// sandbox.clear_stubs()?;
    /// assert!(sandbox.stubs()?.is_empty());
    /// # Ok::<(), feekit_mock::Error>(())
    /// ```
    pub fn clear_stubs(&self) -> Result<(), Error> {
        self.with(Instance::clear_stubs)
    }

    /// Those of the last 1,000 vendor calls that match, oldest first.
    pub fn requests(&self, filter: &RequestFilter) -> Result<Vec<RecordedRequest>, Error> {
        self.with(|sandbox| sandbox.requests(filter))
    }

    /// Empties the journal.
    pub fn clear_requests(&self) -> Result<(), Error> {
        self.with(|sandbox| {
            sandbox.journal.clear();
            Ok(())
        })
    }

    /// Asserts that exactly `times` calls match.
    ///
    /// # Panics
    ///
    /// If another number do, with a list of what was received. Also if the journal has overflowed
    /// since it was cleared, as the count is then unknown.
    #[track_caller]
    pub fn assert_received(&self, filter: &RequestFilter, times: usize) {
        let mismatch = self.with(|sandbox| describe_mismatch(sandbox, filter, times));
        let mismatch = mismatch.unwrap_or_else(|error| Some(error.to_string()));
        assert!(mismatch.is_none(), "{}", mismatch.unwrap_or_default());
    }

    /// The warnings since the last reset, with an entry for each code. A warning marks a request
    /// that succeeded here, and may not work on the vendor.
    ///
    /// ```
    /// let sandbox = feekit_mock::Sandbox::builder().no_auth().start()?;
    /// ureq::get(format!("{}/api/v1/fees?filter[name]=Custody", sandbox.url())).call()?;
    ///
    /// // The filter did nothing, so that response held every fee.
    /// assert_eq!(sandbox.warnings()?[0].code, "sandbox.ignored_parameter");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn warnings(&self) -> Result<Vec<WarningSummary>, Error> {
        self.with(|sandbox| Ok(sandbox.warnings()))
    }

    /// The warnings of every sandbox that the server has had, whatever was reset or removed.
    #[cfg(feature = "cli")]
    pub(crate) fn all_warnings(&self) -> Vec<WarningSummary> {
        self.running.engine.sandboxes.all_warnings()
    }

    /// Asserts that no request since the last reset raised a warning, other than the
    /// [allowed](Settings::allow) codes.
    ///
    /// ```
    /// let sandbox = feekit_mock::Sandbox::builder().no_auth().start()?;
    /// ureq::get(format!("{}/api/v1/fees?page[limit]=2", sandbox.url())).call()?;
    /// sandbox.assert_no_warnings();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If a request did, with each code and what to send instead.
    #[track_caller]
    pub fn assert_no_warnings(&self) {
        let listed: String = match self.warnings() {
            Ok(warnings) => (warnings.iter().filter(|warning| !warning.allowed))
                .map(|warning| format!("\n  {warning}"))
                .collect(),
            Err(error) => format!("\n  they cannot be read: {error}"),
        };
        assert!(listed.is_empty(), "expected no warnings from the sandbox:{listed}");
    }

    /// The whole state as JSON: records, stubs, id counters, clock, settings, tokens and idempotency keys.
    pub fn export_state(&self) -> Result<String, Error> {
        self.with(|sandbox| Ok(sandbox.state().clone()))?.export()
    }

    /// Replaces the whole state with an exported one. Faults and the journal stay.
    pub fn import_state(&self, json: impl AsRef<[u8]>) -> Result<(), Error> {
        let state = State::import(self.running.engine.config.registry, json.as_ref())?;
        self.with(|sandbox| sandbox.replace_state(state))
    }

    /// Adds the records of a fixtures document, all or none, until the next reset.
    pub fn add_fixtures(&self, json: impl AsRef<[u8]>) -> Result<(), Error> {
        self.with(|sandbox| sandbox.add_fixtures(json.as_ref()))
    }

    /// Adds the records of a fixtures file or a folder of them, all or none, until the next reset.
    pub fn add_fixtures_file(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let files = FixtureFile::read_all(path.as_ref())?;
        self.with(|sandbox| {
            sandbox.update(|state| files.iter().try_for_each(|file| file.add_to(state)))
        })
    }

    fn with<T>(&self, action: impl FnOnce(&mut Instance) -> Result<T, Error>) -> Result<T, Error> {
        self.running.engine.sandboxes.with(&self.name, action)
    }
}

fn describe_mismatch(
    sandbox: &Instance,
    filter: &RequestFilter,
    times: usize,
) -> Result<Option<String>, Error> {
    const SHOWN: usize = 30;
    let found = sandbox.requests(filter)?.len();
    let mut message = format!("expected {times} call(s) matching `{filter}`, found {found}");
    if sandbox.journal.has_lost(filter) {
        message += " among the last 1,000; older calls are gone, so clear the journal before the calls to be counted";
    } else if found == times {
        return Ok(None);
    }
    let received = sandbox.journal.find(&RequestFilter::new());
    _ = write!(message, "\nthe sandbox received {} call(s):", received.len());
    if received.len() > SHOWN {
        message += "\n  ...";
    }
    for request in received.iter().skip(received.len().saturating_sub(SHOWN)) {
        _ = write!(message, "\n  {request}");
    }
    Ok(Some(message))
}

//! The builder of every vendor's client.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use super::clock::Clock;
use super::error::Result;
use super::observer::Observer;
use super::retry::RetryPolicy;
use super::settings::Settings;
use super::transport::Transport;

/// Sets up the client `C`. Get one from a vendor's `Client::builder`.
#[must_use = "call `build` to get the client"]
pub struct ClientBuilder<C> {
    base_url: String,
    settings: Settings,
    finish: Box<dyn FnOnce(Transport) -> Result<C> + Send + Sync>,
}

impl<C> ClientBuilder<C> {
    /// `finish` is the vendor's part: it adds credentials and conventions to the transport.
    pub(crate) fn new(
        base_url: impl Into<String>,
        finish: impl FnOnce(Transport) -> Result<C> + Send + Sync + 'static,
    ) -> Self {
        Self { base_url: base_url.into(), settings: Settings::default(), finish: Box::new(finish) }
    }

    /// The longest that one attempt may take, from connecting to the last byte. Default: 70 s.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.settings.timeout = timeout;
        self
    }

    /// The longest that connecting may take, the TLS handshake included. Default: 10 s. It is never
    /// more than nine tenths of the [`timeout`](Self::timeout).
    pub fn connect_timeout(mut self, timeout: Duration) -> Self {
        self.settings.connect_timeout = timeout;
        self
    }

    /// How long a connection may be idle and still be reused. Default: 30 s. Zero gives every
    /// request a new connection.
    ///
    /// For a write it is never more than 1 s, because a write that meets a connection as the server
    /// closes it has an unknown outcome.
    ///
    /// ```
    /// use std::time::Duration;
    ///
    /// /// For a proxy that closes a connection after 5 idle seconds.
    /// fn behind_the_proxy<C>(builder: feekit::ClientBuilder<C>) -> feekit::Result<C> {
    ///     builder.pool_idle_timeout(Duration::from_secs(4)).build()
    /// }
    /// ```
    pub fn pool_idle_timeout(mut self, timeout: Duration) -> Self {
        self.settings.pool_idle_timeout = timeout;
        self
    }

    /// How often and how patiently to retry.
    pub fn retry(mut self, policy: RetryPolicy) -> Self {
        self.settings.retry = policy;
        self
    }

    /// Replaces the time and the sleeping, with a [`ManualClock`](crate::ManualClock) for instance.
    ///
    /// A wait that the vendor asks for reaches this clock exactly, with no jitter on top.
    pub fn clock(mut self, clock: impl Clock) -> Self {
        self.settings.clock = Arc::new(clock);
        self.settings.has_system_clock = false;
        self
    }

    /// Tells `observer` of every attempt.
    pub fn observer(mut self, observer: impl Observer) -> Self {
        self.settings.observer = Some(Arc::new(observer));
        self
    }

    /// Sends everything through the proxy at `url`, which may hold a user name and password.
    ///
    /// By default `HTTPS_PROXY`, `HTTP_PROXY` and `NO_PROXY` apply, but never to loopback.
    pub fn proxy(mut self, url: impl Into<String>) -> Self {
        self.settings.proxy = Some(url.into());
        self
    }

    /// Trusts the PEM certificates in `pem` as well as the system's.
    pub fn root_certificates(mut self, pem: impl Into<Vec<u8>>) -> Self {
        self.settings.root_certificates.push(pem.into());
        self
    }

    /// Sets a header on every request, token requests included. It cannot be `Authorization`.
    pub fn header(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.settings.headers.push((name.into(), value.into()));
        self
    }

    /// Allows an `http://` URL that is not on loopback, where credentials travel unencrypted.
    pub fn allow_plain_http(mut self, allow: bool) -> Self {
        self.settings.allow_plain_http = allow;
        self
    }

    /// The largest body to read, both as it is sent and once it is decompressed. Default: 32 MiB.
    pub fn max_response_bytes(mut self, bytes: usize) -> Self {
        self.settings.max_response_bytes = bytes;
        self
    }

    /// Checks the settings and makes the client. Nothing is sent.
    ///
    /// # Errors
    ///
    /// [Invalid input](crate::Error::is_invalid_input) that names the setting at fault.
    pub fn build(self) -> Result<C> {
        (self.finish)(Transport::new("base URL", &self.base_url, Arc::new(self.settings))?)
    }
}

/// Leaves out the URLs and headers, which are not checked yet and may hold secrets.
impl<C> fmt::Debug for ClientBuilder<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ClientBuilder")
            .field("timeout", &self.settings.timeout)
            .field("retry", &self.settings.retry)
            .finish_non_exhaustive()
    }
}

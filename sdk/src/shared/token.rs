//! Access tokens: where they come from, and the cache that renews them.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use async_trait::async_trait;
use chrono::{DateTime, Utc};
use http::HeaderValue;
use secrecy::{ExposeSecret, SecretString};
use tokio::sync::Mutex;
use tracing::Instrument;

use super::auth::authorization;
use super::clock::{Clock, saturating_add};
use super::error::{BoxError, Cause, Error, Result};
use super::transport::Transport;

/// How long before its end a token is renewed.
const RENEWAL_MARGIN: Duration = Duration::from_secs(60);

/// A bearer token and how long it lasts.
#[derive(Clone, Debug)]
pub struct Token {
    pub(crate) secret: SecretString,
    pub(crate) lifetime: Option<Duration>,
}

impl Token {
    /// A token that is used until the vendor answers 401.
    pub fn new(token: impl Into<String>) -> Self {
        Self { secret: token.into().into(), lifetime: None }
    }

    /// Has the token renewed shortly before `lifetime` is up.
    #[must_use]
    pub fn expires_in(mut self, lifetime: Duration) -> Self {
        self.lifetime = Some(lifetime);
        self
    }
}

/// Supplies access tokens, from a secrets manager for instance.
///
/// The client caches each token. It asks for another when that one nears its end or meets a 401,
/// once for all concurrent callers.
#[async_trait]
pub trait TokenSource: Send + Sync + 'static {
    /// Gets a new token. It runs to its end even if the call that needed it is dropped, and other
    /// calls wait for it, so give it a time-out of its own.
    async fn fetch(&self) -> Result<Token, BoxError>;
}

/// One token as fetched. Two fetches are told apart even if their text is the same.
pub(super) struct Lease {
    pub(super) authorization: HeaderValue,
    renew_at: DateTime<Utc>,
}

pub(crate) struct TokenCache {
    source: Arc<dyn TokenSource>,
    clock: Arc<dyn Clock>,
    /// The outcome of the last fetch. A fetch holds the lock while it runs.
    latest: Arc<Mutex<Option<Result<Arc<Lease>>>>>,
    fetches_ended: Arc<AtomicU64>,
}

impl TokenCache {
    pub(super) fn new(source: Arc<dyn TokenSource>, transport: &Transport) -> Self {
        let clock = Arc::clone(&transport.settings.clock);
        Self { source, clock, latest: Arc::default(), fetches_ended: Arc::default() }
    }

    /// A token to use, other than the one that was `rejected`.
    pub(super) async fn lease(&self, rejected: Option<&Arc<Lease>>) -> Result<Arc<Lease>> {
        let ended_on_arrival = self.fetches_ended.load(Ordering::SeqCst);
        let mut latest = Arc::clone(&self.latest).lock_owned().await;
        // Those who queued behind a fetch share its outcome, even a failure.
        let just_fetched = self.fetches_ended.load(Ordering::SeqCst) != ended_on_arrival;
        match &*latest {
            Some(Ok(lease)) if rejected.is_some_and(|old| Arc::ptr_eq(old, lease)) => {}
            Some(Ok(lease)) if self.clock.now() < lease.renew_at => return Ok(Arc::clone(lease)),
            Some(outcome) if just_fetched => return outcome.clone(),
            _ => {}
        }

        let (source, clock) = (Arc::clone(&self.source), Arc::clone(&self.clock));
        let fetches_ended = Arc::clone(&self.fetches_ended);
        let renewal = async move {
            let outcome = fetch(&*source, &*clock).await.map(Arc::new).map_err(token_error);
            *latest = Some(outcome.clone());
            fetches_ended.fetch_add(1, Ordering::SeqCst);
            outcome
        };
        // In its own task, so that a caller who gives up cannot lose a rotated refresh token.
        tokio::spawn(renewal.in_current_span()).await.map_err(|error| token_error(error.into()))?
    }
}

async fn fetch(source: &dyn TokenSource, clock: &dyn Clock) -> Result<Lease, BoxError> {
    let asked_at = clock.now();
    let token = source.fetch().await?;
    let usable = token.lifetime.map_or(Duration::MAX, |life| life - RENEWAL_MARGIN.min(life / 2));
    Ok(Lease {
        authorization: authorization("Bearer", token.secret.expose_secret())?,
        renew_at: saturating_add(asked_at, usable),
    })
}

fn token_error(source: BoxError) -> Error {
    Error::new(Cause::Token(source))
}

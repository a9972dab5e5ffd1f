//! Access tokens, and where they come from.

use std::time::Duration;

use async_trait::async_trait;
use secrecy::SecretString;

use super::error::{BoxError, Result};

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
/// once for all concurrent callers. If that fails or is slow, the client goes on with the cached
/// token until that token ends.
#[async_trait]
pub trait TokenSource: Send + Sync + 'static {
    /// Gets a new token. It runs to its end even if the call that needed it is dropped, and calls
    /// that have no valid token wait for it, so give it a time-out of its own.
    async fn fetch(&self) -> Result<Token, BoxError>;
}

//! The ways to fill in `Authorization`.

use chrono::{DateTime, Utc};
use http::{HeaderValue, Method};

use super::endpoint::header;
use super::error::{Error, Result};
use super::token::TokenCache;

pub(crate) enum Auth {
    /// For token routes.
    None,
    Fixed(HeaderValue),
    /// Bearer tokens that are cached, and renewed near their end or after a 401.
    Tokens(TokenCache),
    /// A value computed afresh for every attempt.
    Signed(Box<dyn Signer>),
}

pub(crate) trait Signer: Send + Sync {
    /// The `Authorization` value for exactly this URL and body.
    fn sign(&self, method: &Method, url: &str, body: &[u8], now: DateTime<Utc>) -> String;
}

/// An `Authorization` value such as `Bearer abc`.
pub(crate) fn authorization(scheme: &str, credential: &str) -> Result<HeaderValue> {
    if credential.is_empty() {
        return Err(Error::invalid(format!("the {scheme} credential is empty")));
    }
    Ok(header("authorization", &format!("{scheme} {credential}"))?.1)
}

//! Watching and pacing a client's traffic.

use std::sync::Arc;

use async_trait::async_trait;
use http::Method;

use super::response::RawResponse;

/// Is told of every attempt that a client makes, retries and token requests included.
///
/// It never sees request headers, cookies, or either body of a token request. In the body of a
/// typed call, card numbers, bank account numbers and CVCs are masked.
#[async_trait]
pub trait Observer: Send + Sync + 'static {
    /// Called before an attempt is sent. The attempt waits for it, outside its own time-out.
    async fn before(&self, attempt: &Attempt) {
        let _ = attempt;
    }

    /// Called when an attempt is over, with or without an answer.
    async fn after(&self, exchange: &Exchange) {
        let _ = exchange;
    }
}

#[async_trait]
impl<T: Observer + ?Sized> Observer for Arc<T> {
    async fn before(&self, attempt: &Attempt) {
        T::before(self, attempt).await;
    }

    async fn after(&self, exchange: &Exchange) {
        T::after(self, exchange).await;
    }
}

/// One sending of a request.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Attempt {
    /// The vendor, named as its module is.
    pub vendor: &'static str,
    /// The HTTP method.
    pub method: Method,
    /// The whole URL.
    pub url: String,
    /// The request's body. Empty if it has none, and for a token request.
    pub body: Vec<u8>,
    /// Which attempt of its call this is, from 1.
    pub number: u32,
    /// Whether it asks for an access token.
    pub is_token_request: bool,
}

/// An attempt and what came of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Exchange {
    /// What was sent.
    pub attempt: Attempt,
    /// The answer, unless the connection failed. Its body is empty for a token request.
    pub response: Option<RawResponse>,
}

impl Exchange {
    pub(super) fn without_credentials(attempt: Attempt, mut response: Option<RawResponse>) -> Self {
        if let Some(response) = &mut response {
            response.headers.remove(http::header::SET_COOKIE);
            if attempt.is_token_request {
                response.body = Vec::new();
            }
        }
        Self { attempt, response }
    }
}

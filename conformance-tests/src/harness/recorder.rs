use std::sync::{Mutex, MutexGuard, PoisonError};

use feekit::{Attempt, Observer, async_trait};

use super::exchange::Exchange;
use super::gate::Gate;
use super::http::Reply;

pub(super) struct Recorder {
    base_url: String,
    exchanges: Mutex<Vec<Exchange>>,
    pub(super) gate: Gate,
}

impl Recorder {
    pub(super) fn new(base_url: &str, gate: Gate) -> Self {
        // Spelt as the SDK will spell it, with a default port dropped and the host in lower case.
        let base_url =
            reqwest::Url::parse(base_url).map_or_else(|_| base_url.to_owned(), String::from);
        Self {
            base_url: base_url.trim_end_matches('/').to_owned(),
            exchanges: Mutex::default(),
            gate,
        }
    }

    fn path<'a>(&self, attempt: &'a Attempt) -> &'a str {
        attempt.url.strip_prefix(&self.base_url).unwrap_or(&attempt.url)
    }

    pub(super) fn exchanges(&self) -> MutexGuard<'_, Vec<Exchange>> {
        self.exchanges.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[async_trait]
impl Observer for Recorder {
    async fn before(&self, attempt: &Attempt) {
        self.gate.admit(attempt, self.path(attempt)).await;
    }

    async fn after(&self, exchange: &feekit::Exchange) {
        let feekit::Exchange { attempt, response, .. } = exchange;
        self.exchanges().push(Exchange {
            method: attempt.method.to_string(),
            path: self.path(attempt).to_owned(),
            body: String::from_utf8_lossy(&attempt.body).into_owned(),
            reply: response.as_ref().map(|response| Reply {
                status: response.status().as_u16(),
                headers: response.headers().clone(),
                text: response.text().into_owned(),
            }),
            is_token_request: attempt.is_token_request,
        });
        self.gate.leave(attempt, self.path(attempt));
    }
}

//! How often and how patiently to try again.

use std::time::Duration;

use chrono::{DateTime, Utc};

use super::response::{RawResponse, parse_http_date};

/// How often and how patiently a client retries. Which failures may be retried is not a setting:
/// it follows from the operation.
///
/// By default: 3 retries, a backoff that doubles from 0.5 s to at most 10 s, and a ceiling of
/// 60 s on a wait that the vendor asks for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct RetryPolicy {
    max_retries: u32,
    first_backoff: Duration,
    max_backoff: Duration,
    max_retry_after: Duration,
}

impl Default for RetryPolicy {
    fn default() -> Self {
        Self {
            max_retries: 3,
            first_backoff: Duration::from_millis(500),
            max_backoff: Duration::from_secs(10),
            max_retry_after: Duration::from_secs(60),
        }
    }
}

impl RetryPolicy {
    /// No retries. A token that meets a 401 is still renewed once.
    pub fn none() -> Self {
        Self::default().max_retries(0)
    }

    /// How many attempts may follow the first.
    pub fn max_retries(mut self, retries: u32) -> Self {
        self.max_retries = retries;
        self
    }

    /// The first backoff, and the most that it doubles to. Jitter takes off up to half of each.
    pub fn backoff(mut self, first: Duration, max: Duration) -> Self {
        self.first_backoff = first;
        self.max_backoff = max;
        self
    }

    /// The longest wait that the vendor may ask for. Jitter adds up to a quarter to that wait.
    /// Asked for more, the call fails at once, and
    /// [`Error::retry_after`](crate::Error::retry_after) says how long it would have been.
    pub fn max_retry_after(mut self, ceiling: Duration) -> Self {
        self.max_retry_after = ceiling;
        self
    }

    /// The wait before the next retry, or `None` to give up.
    pub(super) fn wait(&self, retries_so_far: u32, asked: Duration) -> Option<Duration> {
        if retries_so_far >= self.max_retries || asked > self.max_retry_after {
            return None;
        }
        let doubled = self.first_backoff.saturating_mul(2_u32.saturating_pow(retries_so_far));
        let backoff = doubled.min(self.max_backoff);
        let jitter = (backoff / 2).mul_f64(fastrand::f64());
        Some(backoff.saturating_sub(jitter).max(asked))
    }
}

/// Adds up to a quarter to a wait that the vendor asked for, so that all who were told the same
/// time do not come back together.
pub(super) fn spread(asked: Duration) -> Duration {
    asked.saturating_add((asked / 4).mul_f64(fastrand::f64()))
}

/// The wait asked for by the first of `headers` that holds seconds or an HTTP date.
pub(super) fn retry_after(
    response: &RawResponse,
    headers: &[&str],
    now: DateTime<Utc>,
) -> Option<Duration> {
    headers.iter().find_map(|name| {
        let text = response.header(name)?.trim();
        if let Ok(seconds) = text.parse::<f64>() {
            let wait = Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
            return (seconds >= 0.0).then_some(wait);
        }
        // A date is measured against the server's own clock, as ours may be off.
        let wait = parse_http_date(text)? - response.date().unwrap_or(now);
        Some(wait.to_std().unwrap_or_default())
    })
}

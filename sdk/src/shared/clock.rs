//! Time and sleeping, replaceable so that tests do not wait.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use async_trait::async_trait;
use chrono::{DateTime, TimeDelta, Utc};

/// Where a client gets the time (for token expiry and signatures) and how it waits between
/// attempts. Network time-outs always run on Tokio's timer.
#[async_trait]
pub trait Clock: Send + Sync + 'static {
    /// The current time.
    fn now(&self) -> DateTime<Utc>;

    /// Returns once `duration` has passed.
    async fn sleep(&self, duration: Duration);
}

pub(super) struct SystemClock;

#[async_trait]
impl Clock for SystemClock {
    fn now(&self) -> DateTime<Utc> {
        Utc::now()
    }

    async fn sleep(&self, duration: Duration) {
        tokio::time::sleep(duration).await;
    }
}

/// A clock for tests. It stands still, and a sleep moves it forward instead of waiting.
///
/// Clones share one time, so give one to the client and keep another.
#[derive(Clone, Debug)]
pub struct ManualClock(Arc<Mutex<Timeline>>);

#[derive(Debug)]
struct Timeline {
    now: DateTime<Utc>,
    sleeps: Vec<Duration>,
}

impl ManualClock {
    /// A clock that reads `now`.
    pub fn new(now: DateTime<Utc>) -> Self {
        Self(Arc::new(Mutex::new(Timeline { now, sleeps: Vec::new() })))
    }

    /// Moves the clock forward.
    pub fn advance(&self, duration: Duration) {
        let mut timeline = self.timeline();
        timeline.now = saturating_add(timeline.now, duration);
    }

    /// Every sleep asked of it so far, oldest first.
    pub fn sleeps(&self) -> Vec<Duration> {
        self.timeline().sleeps.clone()
    }

    fn timeline(&self) -> MutexGuard<'_, Timeline> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[async_trait]
impl Clock for ManualClock {
    fn now(&self) -> DateTime<Utc> {
        self.timeline().now
    }

    async fn sleep(&self, duration: Duration) {
        self.timeline().sleeps.push(duration);
        self.advance(duration);
    }
}

pub(super) fn saturating_add(time: DateTime<Utc>, duration: Duration) -> DateTime<Utc> {
    TimeDelta::from_std(duration)
        .ok()
        .and_then(|delta| time.checked_add_signed(delta))
        .unwrap_or(DateTime::<Utc>::MAX_UTC)
}

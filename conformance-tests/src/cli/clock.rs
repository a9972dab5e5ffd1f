use std::time::{Duration, Instant};

use feekit::{Clock, DateTime, Utc, async_trait};

use super::output::say;

/// The pacer's clock. It never jumps, and says why a run has gone quiet.
pub(super) struct AnnouncingClock {
    started: Instant,
}

impl AnnouncingClock {
    pub(super) fn new() -> Self {
        Self { started: Instant::now() }
    }
}

#[async_trait]
impl Clock for AnnouncingClock {
    fn now(&self) -> DateTime<Utc> {
        DateTime::UNIX_EPOCH + self.started.elapsed()
    }

    async fn sleep(&self, duration: Duration) {
        if duration > Duration::from_secs(2) {
            say(format_args!("Waiting {} s for the vendor's rate limit", duration.as_secs()));
        }
        tokio::time::sleep(duration).await;
    }
}

//! Whole runs against a sandbox that enforces the vendors' limits, on a clock that a wait moves.

use std::sync::Arc;
use std::time::Duration;

use feekit::{Clock, DateTime, Utc, async_trait};
use feekit_conformance::{Endpoint, Outcome, Pacer, Target};
use feekit_mock::Sandbox;

use crate::stand_in::suite;

struct SandboxClock(Arc<Sandbox>);

#[async_trait]
impl Clock for SandboxClock {
    fn now(&self) -> DateTime<Utc> {
        self.0.clock().unwrap().now
    }

    async fn sleep(&self, duration: Duration) {
        self.0.advance_clock(duration).unwrap();
    }
}

/// Gives the number of calls, and the time that they took on the sandbox's clock.
async fn run_every_case(vendor: &str) -> (usize, Duration) {
    let (suite, started) = (suite(vendor), Utc::now());
    let sandbox = Arc::new(Sandbox::builder().now(started).rate_limits().start().unwrap());
    let variables = suite.variables.iter().map(|&(name, value)| (name.into(), value.into()));
    let endpoint = Endpoint::new([sandbox.url(), suite.sandbox_path].concat(), variables.collect());
    let pacer = Pacer::new(suite.profile.limits, SandboxClock(Arc::clone(&sandbox)));
    let target = Target::Endpoint(endpoint.allow_writes(true).paced_by(pacer));

    let mut calls = 0;
    for case in suite.cases.iter().filter(|case| !case.needs.control) {
        let report = case.run(&target).await;
        let mut replies = report.exchanges.iter().filter_map(|sent| sent.reply.as_ref());
        assert!(replies.all(|reply| reply.status != 429), "{} met a rate limit", case.name);
        assert!(matches!(report.outcome, Outcome::Passed), "{}: {:?}", case.name, report.outcome);
        calls += report.exchanges.len();
    }
    (calls, (sandbox.clock().unwrap().now - started).to_std().unwrap())
}

#[tokio::test]
async fn addepar_is_never_called_too_often() {
    let (calls, took) = run_every_case("addepar").await;
    assert!(calls > 50 && took >= Duration::from_secs(900), "{calls} calls in {took:?}");
}

#[tokio::test]
async fn hubspot_is_never_called_too_often() {
    let (calls, took) = run_every_case("hubspot").await;
    assert!(calls > 100 && took >= Duration::from_secs(10), "{calls} calls in {took:?}");
}

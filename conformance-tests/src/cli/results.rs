//! What a run found, in the form that every report is made from.

use std::time::Duration;

use serde::Serialize;

use crate::harness::{Case, Outcome, Source};

pub(super) struct Results<'a> {
    pub(super) target: &'a str,
    pub(super) cases: Vec<CaseResult<'a>>,
    /// Why the run could not start or go on, if it could not.
    pub(super) error: Option<String>,
    pub(super) interrupted: bool,
    /// The scratch account that keeps what the run wrote, if there is one.
    pub(super) scratch_account: Option<&'a str>,
    pub(super) duration: Duration,
}

pub(super) struct CaseResult<'a> {
    pub(super) vendor: &'static str,
    pub(super) case: &'a Case,
    pub(super) outcome: Outcome,
    pub(super) calls: usize,
    pub(super) leftovers: Vec<String>,
    pub(super) duration: Duration,
}

#[derive(Default, Serialize)]
pub(super) struct Counts {
    pub(super) passed: usize,
    pub(super) failed: usize,
    pub(super) noted: usize,
    pub(super) skipped: usize,
    pub(super) leftovers: usize,
    pub(super) calls: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Exit {
    Passed = 0,
    Failed = 1,
    Unusable = 2,
    NothingRan = 3,
    Interrupted = 130,
}

impl Counts {
    pub(super) fn of(cases: &[CaseResult<'_>]) -> Self {
        let mut counts = Self::default();
        for result in cases {
            *match result.outcome {
                Outcome::Passed => &mut counts.passed,
                Outcome::Failed(_) => &mut counts.failed,
                Outcome::Noted(_) => &mut counts.noted,
                Outcome::Skipped(_) => &mut counts.skipped,
            } += 1;
            counts.leftovers += result.leftovers.len();
            counts.calls += result.calls;
        }
        counts
    }
}

impl Results<'_> {
    pub(super) fn exit(&self) -> Exit {
        let counts = Counts::of(&self.cases);
        if self.interrupted {
            Exit::Interrupted
        } else if self.error.is_some() {
            Exit::Unusable
        } else if counts.failed + counts.leftovers > 0 {
            Exit::Failed
        } else if counts.passed + counts.noted == 0 {
            Exit::NothingRan
        } else {
            Exit::Passed
        }
    }

    /// What went wrong with the run as a whole, rather than with a case.
    pub(super) fn problem(&self) -> Option<&str> {
        match self.exit() {
            Exit::Interrupted => Some(crate::harness::Interrupt::REASON),
            Exit::Unusable => self.error.as_deref(),
            Exit::NothingRan if self.cases.is_empty() => Some(NO_MATCH),
            Exit::NothingRan => Some("no case ran: each was skipped"),
            Exit::Passed | Exit::Failed => None,
        }
    }
}

pub(super) const NO_MATCH: &str = "no case matches; --list shows their names";

pub(super) fn source_name(case: &Case) -> &'static str {
    match case.source {
        Source::Documented => "documented",
        Source::Chosen => "chosen",
    }
}

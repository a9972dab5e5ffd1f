use std::fmt;

use super::exchange::Exchange;

/// How one run of a case went.
#[derive(Clone, Debug)]
pub struct Report {
    /// The verdict.
    pub outcome: Outcome,
    /// Every request to the vendor's routes, those of the clean-up included.
    pub exchanges: Vec<Exchange>,
    /// What the case made, or may have made, and could not remove.
    pub leftovers: Vec<String>,
}

/// The verdict on a case.
#[derive(Clone, Debug)]
pub enum Outcome {
    /// The target keeps the rule.
    Passed,
    /// It does not, or could not be asked.
    Failed(Failure),
    /// An endpoint differs from one of our own choices, as it is free to.
    Noted(Failure),
    /// The case cannot run against this target, for this reason.
    Skipped(String),
}

/// How a target broke a rule.
#[derive(Clone, Debug)]
pub struct Failure {
    /// The rule.
    pub rule: String,
    /// The request whose answer was wrong, if one was sent.
    pub request: Option<String>,
    /// What the rule calls for.
    pub expected: String,
    /// What came instead.
    pub received: String,
}

impl Report {
    pub(super) fn of(outcome: Outcome) -> Self {
        Self { outcome, exchanges: Vec::new(), leftovers: Vec::new() }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "rule:     {}", self.rule)?;
        if let Some(request) = &self.request {
            writeln!(f, "request:  {request}")?;
        }
        write!(f, "expected: {}\nreceived: {}", self.expected, self.received)
    }
}

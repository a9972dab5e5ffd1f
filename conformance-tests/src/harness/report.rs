use std::fmt;

use super::Exchange;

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

/// One short line that is safe to print, whatever a server sent.
pub(super) fn excerpt(text: &str) -> String {
    const MAX_CHARS: usize = 1_500;
    // Beyond controls: what breaks or reorders a line, and what XML cannot hold.
    let is_unsafe = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    let mut chars = text.chars().map(|c| if is_unsafe(c) { ' ' } else { c });
    let mut line: String = chars.by_ref().take(MAX_CHARS).collect();
    line.extend(chars.next().map(|_| '…'));
    line
}

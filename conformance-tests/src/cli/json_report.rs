//! The report of `--json`. Keys may be added; any other change raises `format_version`.

use std::io::{self, Write};

use serde::Serialize;

use super::results::{CaseResult, Counts, Results, source_name};
use crate::harness::{Failure, Outcome};

#[derive(Serialize)]
struct Report<'a> {
    format_version: u32,
    target: &'a str,
    exit_status: u8,
    error: Option<&'a str>,
    scratch_account: Option<&'a str>,
    duration_ms: u128,
    summary: Counts,
    cases: Vec<Entry<'a>>,
}

#[derive(Serialize)]
struct Entry<'a> {
    name: &'a str,
    vendor: &'a str,
    rule: &'a str,
    source: &'a str,
    #[serde(flatten)]
    verdict: Verdict<'a>,
    calls: usize,
    leftovers: &'a [String],
    duration_ms: u128,
}

#[derive(Serialize)]
#[serde(tag = "outcome", rename_all = "lowercase")]
enum Verdict<'a> {
    Passed,
    Failed(Difference<'a>),
    Noted(Difference<'a>),
    Skipped { reason: &'a str },
}

#[derive(Serialize)]
struct Difference<'a> {
    request: Option<&'a str>,
    expected: &'a str,
    received: &'a str,
}

pub(super) fn write(results: &Results<'_>, out: &mut dyn Write) -> io::Result<()> {
    let report = Report {
        format_version: 1,
        target: results.target,
        exit_status: results.exit() as u8,
        error: results.problem(),
        scratch_account: results.scratch_account,
        duration_ms: results.duration.as_millis(),
        summary: Counts::of(&results.cases),
        cases: results.cases.iter().map(entry).collect(),
    };
    serde_json::to_writer_pretty(&mut *out, &report)?;
    writeln!(out)
}

fn entry<'a>(result: &'a CaseResult<'_>) -> Entry<'a> {
    let difference = |failure: &'a Failure| Difference {
        request: failure.request.as_deref(),
        expected: &failure.expected,
        received: &failure.received,
    };
    Entry {
        name: &result.case.name,
        vendor: result.vendor,
        rule: &result.case.rule,
        source: source_name(result.case),
        verdict: match &result.outcome {
            Outcome::Passed => Verdict::Passed,
            Outcome::Failed(failure) => Verdict::Failed(difference(failure)),
            Outcome::Noted(failure) => Verdict::Noted(difference(failure)),
            Outcome::Skipped(reason) => Verdict::Skipped { reason },
        },
        calls: result.calls,
        leftovers: &result.leftovers,
        duration_ms: result.duration.as_millis(),
    }
}

//! Standard output and standard error.

use std::fmt::Display;
use std::io::{self, Write};

/// A closed pipe must not end a run that has yet to clean up.
pub(super) fn say(line: impl Display) {
    _ = writeln!(io::stdout(), "{line}");
}

pub(super) fn complain(problem: impl Display) {
    _ = writeln!(io::stderr(), "error: {problem}");
}

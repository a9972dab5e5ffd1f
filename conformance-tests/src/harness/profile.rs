use std::time::Duration;

/// What it takes to run a vendor's cases against anything but a sandbox.
#[derive(Debug)]
pub struct Profile {
    /// Each way to authenticate, as the variables it needs. The first that is begun is used.
    pub credentials: &'static [&'static [&'static str]],
    /// The other variables that no run can do without.
    pub required: &'static [&'static str],
    /// For a vendor that cannot delete: the variable naming the one account that may be written to.
    pub scratch: Option<&'static str>,
    /// A path whose GET shows that the credentials work. `{NAME}` stands for a required variable.
    pub probe: &'static str,
    /// The rate limits to keep within.
    pub limits: &'static [Limit],
}

/// At most so many calls in any window of some length.
#[derive(Clone, Copy, Debug)]
pub struct Limit {
    pub(super) calls: usize,
    pub(super) window: Duration,
    /// It counts only the paths that contain this.
    pub(super) path_part: &'static str,
}

impl Limit {
    /// Our own restraint, for a vendor that documents no limit.
    pub(crate) const UNDOCUMENTED: Self = Self::per_seconds(100, 10);

    pub(crate) const fn per_seconds(calls: usize, seconds: u64) -> Self {
        Self { calls, window: Duration::from_secs(seconds), path_part: "" }
    }

    pub(crate) const fn only_for(self, path_part: &'static str) -> Self {
        Self { path_part, ..self }
    }
}

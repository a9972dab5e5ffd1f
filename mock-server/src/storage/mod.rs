//! Where sandboxes are kept between runs.

#[cfg(feature = "persist")]
mod data_dir;

#[cfg(feature = "persist")]
pub(crate) use self::data_dir::DataDir;
use crate::engine::clock::ClockState;
use crate::engine::snapshot::TableRows;
use crate::{Error, Settings};

/// One change to one sandbox. It is stored whole or not at all.
#[cfg_attr(
    not(feature = "persist"),
    expect(dead_code, reason = "only the data directory reads it")
)]
pub(crate) struct Write<'a> {
    /// Drop what the sandbox held first.
    pub(crate) replace: bool,
    pub(crate) switches: Option<(ClockState, &'a Settings)>,
    pub(crate) tables: Vec<TableRows>,
}

pub(crate) trait Storage: Send + Sync {
    /// Returns once the change would survive a crash.
    fn write(&self, sandbox: &str, change: &Write<'_>) -> Result<(), Error>;
    fn remove(&self, sandbox: &str) -> Result<(), Error>;
}

//! Keeping sandboxes on disk between runs.

mod data_dir;
mod schema;
mod writer;

pub(crate) use data_dir::DataDir;
#[cfg(test)]
pub(crate) use {
    schema::{initialize, options, read_sandboxes},
    writer::Writer,
};

//! Writes that take several batches.

use std::fmt;
use std::ops::Range;

use super::batch::MAX_BATCH;
use crate::{Call, Error, Result};

/// A chunked write that stopped part-way, with what it had written by then.
///
/// The inputs before [`failed`](Self::failed) were answered, and those after it were never sent.
#[derive(Clone)]
#[non_exhaustive]
pub struct Interrupted<T> {
    /// What came of the chunks before the one that failed.
    pub written: T,
    /// The positions, among your inputs, of the chunk that failed. Empty if the SDK refused the
    /// inputs before sending any.
    pub failed: Range<usize>,
    /// Why it failed. [`Error::may_have_been_applied`] speaks of that chunk alone.
    pub error: Error,
}

impl<T> fmt::Display for Interrupted<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "stopped after {} inputs: {}", self.failed.start, self.error)
    }
}

/// Leaves out what was written, which is financial data.
impl<T> fmt::Debug for Interrupted<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Interrupted")
            .field("failed", &self.failed)
            .field("error", &self.error)
            .finish_non_exhaustive()
    }
}

impl<T> std::error::Error for Interrupted<T> {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&self.error)
    }
}

/// The calls for `inputs`, a batch each, ready to be sent in order.
pub(super) struct Chunks<T>(Vec<(usize, Call<T>)>);

impl<T: Send + 'static> Chunks<T> {
    pub(super) fn new<I>(inputs: &[I], prepare: impl Fn(&[I]) -> Call<T>) -> Self {
        Self(inputs.chunks(MAX_BATCH).map(|chunk| (chunk.len(), prepare(chunk))).collect())
    }

    /// Sends nothing unless `check`, which covers all the inputs, passed. `written` starts empty.
    pub(super) async fn send(
        self,
        check: Result<()>,
        mut written: T,
        absorb: fn(&mut T, T),
    ) -> Result<T, Interrupted<T>> {
        let mut start = 0;
        if let Err(error) = check {
            return Err(Interrupted { written, failed: 0..0, error });
        }
        for (count, call) in self.0 {
            match call.await {
                Ok(output) => absorb(&mut written, output),
                Err(error) => {
                    return Err(Interrupted { written, failed: start..start + count, error });
                }
            }
            start += count;
        }
        Ok(written)
    }
}

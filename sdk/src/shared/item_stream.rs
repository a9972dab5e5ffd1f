//! The stream that every list gives.

use std::fmt;
use std::pin::Pin;
use std::task::{Context, Poll};

use futures_core::Stream;
use futures_util::stream::{BoxStream, StreamExt, TryStreamExt};

use super::error::Result;

/// The items of a list, fetched a page at a time as they are needed.
///
/// It passes over empty pages. It ends after its first error, which is
/// [`Unreadable`](crate::ErrorKind::Unreadable) if the vendor's cursor stops advancing.
#[must_use = "a stream does nothing until it is polled"]
pub struct ItemStream<T>(BoxStream<'static, Result<T>>);

impl<T: Send + 'static> ItemStream<T> {
    pub(super) fn new(items: impl Stream<Item = Result<T>> + Send + 'static) -> Self {
        Self(items.fuse().boxed())
    }

    /// The next item, or `None` at the end. The same as `TryStreamExt::try_next`, with no import.
    ///
    /// # Errors
    ///
    /// Whatever fetching the next page met.
    pub async fn try_next(&mut self) -> Result<Option<T>> {
        self.0.next().await.transpose()
    }

    /// Fetches all the remaining items into memory.
    ///
    /// # Errors
    ///
    /// The first that any page met.
    pub async fn try_into_vec(self) -> Result<Vec<T>> {
        self.0.try_collect().await
    }
}

impl<T> Stream for ItemStream<T> {
    type Item = Result<T>;

    fn poll_next(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Result<T>>> {
        self.0.poll_next_unpin(cx)
    }
}

impl<T> fmt::Debug for ItemStream<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ItemStream").finish_non_exhaustive()
    }
}

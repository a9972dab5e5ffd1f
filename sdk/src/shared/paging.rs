//! From pages to a stream, for cursors of any kind.

use std::collections::HashSet;
use std::fmt;
use std::future::IntoFuture;
use std::hash::{BuildHasher, Hash};
use std::pin::Pin;
use std::task::{Context, Poll};

use futures_core::Stream;
use futures_util::stream::{self, BoxStream, StreamExt, TryStreamExt};

use super::error::{Error, Result};
use super::json::Malformed;

/// A server that invents a new cursor for every empty page would otherwise be followed for ever.
const MAX_EMPTY_PAGES_IN_A_ROW: u32 = 1_000;

pub(crate) fn check_page_size(limit: u32, max: u32) -> Result<()> {
    if (1..=max).contains(&limit) {
        return Ok(());
    }
    Err(Error::invalid(format!("a page holds 1 to {max} items, not {limit}")))
}

/// The items of a list, fetched a page at a time as they are needed.
///
/// It passes over empty pages. It ends after its first error, which is
/// [`Unreadable`](crate::ErrorKind::Unreadable) if the vendor's cursor stops advancing.
#[must_use = "a stream does nothing until it is polled"]
pub struct ItemStream<T>(BoxStream<'static, Result<T>>);

impl<T: Send + 'static> ItemStream<T> {
    /// Streams from the cursor `start`. `fetch` gives a page's items and the cursor of the next.
    pub(crate) fn paged<C, F>(
        start: Option<C>,
        fetch: impl FnMut(Option<C>) -> F + Send + 'static,
    ) -> Self
    where
        C: Hash + Send + 'static,
        F: IntoFuture<Output = Result<(Vec<T>, Option<C>)>, IntoFuture: Send>,
    {
        let mut progress = Progress::default();
        progress.is_new(start.as_ref());
        let pages = stream::try_unfold((fetch, progress, Some(start)), |state| async move {
            let (mut fetch, mut progress, Some(cursor)) = state else { return Ok(None) };
            let page = fetch(cursor).into_future();
            let (items, next) = page.await?;
            if let Some(next) = &next {
                progress.advance(next, items.is_empty())?;
            }
            Ok(Some((stream::iter(items).map(Ok), (fetch, progress, next.map(Some)))))
        });
        Self::new(pages.try_flatten())
    }

    pub(crate) fn new(items: impl Stream<Item = Result<T>> + Send + 'static) -> Self {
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

/// Remembers cursors by their hashes, which costs a few bytes a page.
#[derive(Default)]
struct Progress {
    seen: HashSet<u64>,
    empty_pages: u32,
}

impl Progress {
    fn is_new(&mut self, cursor: Option<&impl Hash>) -> bool {
        let hash = self.seen.hasher().hash_one(cursor);
        self.seen.insert(hash)
    }

    /// A page that leads backwards is withheld, as its items may be repeats.
    fn advance(&mut self, next: &impl Hash, page_is_empty: bool) -> Result<()> {
        self.empty_pages = if page_is_empty { self.empty_pages + 1 } else { 0 };
        let symptom = if !self.is_new(Some(next)) {
            "repeated a cursor".to_owned()
        } else if self.empty_pages >= MAX_EMPTY_PAGES_IN_A_ROW {
            format!("sent {MAX_EMPTY_PAGES_IN_A_ROW} empty pages in a row")
        } else {
            return Ok(());
        };
        let reason = format!("the vendor {symptom}, so the list is incomplete");
        Err(Error::unreadable(Malformed::new(reason)))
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

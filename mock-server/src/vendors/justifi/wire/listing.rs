//! Lists that run newest first. A record is indexed under every filter that finds it, so a page
//! costs the same however few records match.

use std::ops::Bound::{Excluded, Included, Unbounded};
use std::ops::Range;

use super::paging::{self, Bounds, Order, Position, Serial};
use super::time::Timestamp;
use crate::framework::{Call, Index, Table};
use crate::json::Json;
use crate::vendors::justifi::errors::ApiResult;

/// A filter, and the position and id of a record that it finds.
pub(crate) type Listing<F> = Index<(F, Position<Timestamp>, String)>;

/// A part of a list.
pub(crate) struct Selection<'a, F, R> {
    listing: &'a Listing<F>,
    records: &'a Table<String, R>,
    filter: F,
    positions: Range<Position<Timestamp>>,
}

impl<'a, F: Ord + Clone, R> Selection<'a, F, R> {
    pub(crate) fn new(listing: &'a Listing<F>, records: &'a Table<String, R>, filter: F) -> Self {
        Self { listing, records, filter, positions: (Timestamp::MIN, 0)..(Timestamp::MAX, 0) }
    }

    /// Keeps the records that were created after `after` and before `before`.
    pub(crate) fn created_between(self, after: Timestamp, before: Timestamp) -> Self {
        Self { positions: (after, Serial::MAX)..(before, 0), ..self }
    }

    /// Oldest first.
    pub(crate) fn within(
        &self,
        (from, to): Bounds<Timestamp>,
    ) -> impl DoubleEndedIterator<Item = (Position<Timestamp>, &'a R)> + use<'a, F, R> {
        let next = |(time, serial): Position<Timestamp>| (time, serial.saturating_add(1));
        let Range { start, end } = self.positions;
        let start = match from {
            Included(position) => start.max(position),
            Excluded(position) => start.max(next(position)),
            Unbounded => start,
        };
        let end = match to {
            Included(position) => end.min(next(position)),
            Excluded(position) => end.min(position),
            Unbounded => end,
        };
        let (listing, records) = (self.listing, self.records);
        let key = |position| (self.filter.clone(), position, String::new());
        let keys = (start < end).then(|| listing.range(key(start)..key(end)));
        keys.into_iter()
            .flatten()
            .filter_map(|(_, position, id)| Some((*position, records.get(id)?)))
    }

    pub(crate) fn page(&self, call: &Call<'_>, list: &str, view: impl Fn(&R) -> Json) -> ApiResult {
        paging::page(call, list, Order::Descending, |bounds| self.within(bounds), view)
    }
}

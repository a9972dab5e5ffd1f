//! Pages, for every kind of list.

use serde::{Deserialize, Serialize};

use crate::shared::decimal;
use crate::shared::macros::typed_id;

typed_id! {
    /// A place in a list or search, which can be stored to resume from later.
    Cursor;
}

/// One page of `T`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Page<T> {
    /// The page's items.
    pub items: Vec<T>,
    /// How many match in all. Only a search has this.
    pub total: Option<u64>,
    /// Where the next page starts, for `after`. `None` on the last page.
    pub next: Option<Cursor>,
}

impl<T> Page<T> {
    /// A last page of `items`, for test data.
    pub fn new(items: Vec<T>) -> Self {
        Self { items, total: None, next: None }
    }
}

#[derive(Deserialize)]
pub(super) struct Results<T> {
    pub(super) results: Vec<T>,
    #[serde(default, with = "decimal::number")]
    total: Option<u64>,
    paging: Option<Paging>,
}

impl<T> Results<T> {
    pub(super) fn into_page(self) -> Page<T> {
        let next = self.paging.as_ref().and_then(Paging::next).cloned();
        Page { items: self.results, total: self.total, next }
    }
}

/// The link beside the cursor is never read, as its host is not to be trusted with credentials.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Paging {
    next: Option<Next>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Next {
    after: Cursor,
}

impl Paging {
    pub(super) fn next(&self) -> Option<&Cursor> {
        Some(&self.next.as_ref()?.after).filter(|cursor| !cursor.as_str().is_empty())
    }
}

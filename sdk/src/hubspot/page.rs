//! Pages, for every kind of list.

use serde::{Deserialize, Serialize};

use crate::shared::decimal;
use crate::shared::macros::typed_id;
use crate::{Error, Result};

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

pub(super) fn check_page_size(limit: u32, max: u32) -> Result<()> {
    if (1..=max).contains(&limit) {
        return Ok(());
    }
    Err(Error::invalid(format!("this page holds 1 to {max} items, not {limit}")))
}

/// Lets a request be awaited, given its private `fn call(&self) -> Call<$output>`.
macro_rules! awaitable {
    ($name:ident $(<$id:ident>)? => $output:ty) => {
        impl$(<$id: serde::de::DeserializeOwned + Send + 'static>)? $name$(<$id>)? {
            /// Sends the request, and gives the status and headers along with the result.
            pub fn with_response(
                self,
            ) -> impl Future<Output = $crate::Result<$crate::Response<$output>>> + Send {
                self.call().with_response()
            }
        }

        impl$(<$id: serde::de::DeserializeOwned + Send + 'static>)? IntoFuture for $name$(<$id>)? {
            type Output = $crate::Result<$output>;
            type IntoFuture = $crate::shared::call::Pending<$output>;

            fn into_future(self) -> Self::IntoFuture {
                self.call().into_future()
            }
        }
    };
}

pub(super) use awaitable;

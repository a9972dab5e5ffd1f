//! Lists, a page at a time in either direction, or as a stream.

use http::Method;
use serde::{Deserialize, Serialize};

use super::{FeeConfiguration, FeeConfigurations, FeeType};
use crate::shared::call::awaitable;
use crate::shared::endpoint::Endpoint;
use crate::shared::json::{self, Malformed};
use crate::shared::macros::typed_id;
use crate::shared::paging::check_page_size;
use crate::{Call, ItemStream, Result};

pub(super) const MAX_PAGE_SIZE: u32 = 100;

typed_id! {
    /// A place in a list, which can be stored to resume from later.
    Cursor;
}

/// One page of `T`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Page<T> {
    /// The page's items, in the list's order whichever way you page.
    pub items: Vec<T>,
    /// For [`List::before`]. `None` on the first page.
    pub previous: Option<Cursor>,
    /// For [`List::after`]. `None` on the last page.
    pub next: Option<Cursor>,
}

impl<T> Page<T> {
    /// An only page of `items`, for test data.
    pub fn new(items: Vec<T>) -> Self {
        Self { items, previous: None, next: None }
    }
}

#[derive(Clone, Copy, Debug)]
enum Direction {
    Forward,
    Backward,
}

/// A request for a list. Await it for one [`Page`], or [`stream`](Self::stream) every item.
#[derive(Clone, Debug)]
#[must_use = "a list does nothing until it is awaited or streamed"]
pub struct List {
    of: FeeConfigurations,
    route: &'static str,
    fee_type: Option<FeeType>,
    limit: Option<u32>,
    direction: Direction,
    cursor: Option<Cursor>,
}

impl List {
    pub(super) fn new(
        of: &FeeConfigurations,
        route: &'static str,
        fee_type: Option<FeeType>,
    ) -> Self {
        let direction = Direction::Forward;
        Self { of: of.clone(), route, fee_type, limit: None, direction, cursor: None }
    }

    /// The size of a page, from 1 to 100. Default: 25.
    pub fn limit(self, limit: u32) -> Self {
        Self { limit: Some(limit), ..self }
    }

    /// Pages forward from an earlier page's [`next`](Page::next).
    pub fn after(self, cursor: Cursor) -> Self {
        Self { direction: Direction::Forward, cursor: Some(cursor), ..self }
    }

    /// Pages backward from an earlier page's [`previous`](Page::previous).
    pub fn before(self, cursor: Cursor) -> Self {
        Self { direction: Direction::Backward, cursor: Some(cursor), ..self }
    }

    /// Every item from here to the end of the list. With [`before`](Self::before), every item
    /// from here back to its start, in reverse order.
    pub fn stream(self) -> ItemStream<FeeConfiguration> {
        let direction = self.direction;
        ItemStream::paged(self.cursor.clone(), move |cursor| {
            self.page(cursor.as_ref()).map(move |page| match direction {
                Direction::Forward => (page.items, page.next),
                Direction::Backward => (page.items.into_iter().rev().collect(), page.previous),
            })
        })
    }

    fn call(&self) -> Call<Page<FeeConfiguration>> {
        self.page(self.cursor.as_ref())
    }

    fn page(&self, cursor: Option<&Cursor>) -> Call<Page<FeeConfiguration>> {
        let direction = self.direction;
        let cursor_name = match direction {
            Direction::Forward => "after_cursor",
            Direction::Backward => "before_cursor",
        };
        let ids =
            [self.of.sub_account.as_str(), self.fee_type.as_ref().map_or("", FeeType::as_str)];
        let endpoint = Endpoint::new(Method::GET, self.route, &ids)
            .require(self.limit.map_or(Ok(()), |limit| check_page_size(limit, MAX_PAGE_SIZE)))
            .query_if("limit", self.limit)
            .query_if(cursor_name, cursor)
            .decode_with(move |response| decode_page(response.body(), direction));
        self.of.executor.call(endpoint)
    }
}

awaitable!(List => Page<FeeConfiguration>);

fn decode_page(body: &[u8], direction: Direction) -> Result<Page<FeeConfiguration>, Malformed> {
    #[derive(Deserialize)]
    struct Answer {
        data: Vec<FeeConfiguration>,
        page_info: PageInfo,
    }

    #[derive(Deserialize)]
    struct PageInfo {
        has_previous: bool,
        has_next: bool,
        start_cursor: Option<Cursor>,
        end_cursor: Option<Cursor>,
    }

    let Answer { data, page_info: info } = json::decode(body)?;
    let previous = info.start_cursor.filter(|cursor| info.has_previous && !cursor.0.is_empty());
    let next = info.end_cursor.filter(|cursor| info.has_next && !cursor.0.is_empty());
    let is_dead_end = match direction {
        Direction::Forward => info.has_next && next.is_none(),
        Direction::Backward => info.has_previous && previous.is_none(),
    };
    if is_dead_end {
        return Err(
            Malformed::new("there are more pages, but no cursor to them").under("page_info")
        );
    }
    Ok(Page { items: data, previous, next })
}

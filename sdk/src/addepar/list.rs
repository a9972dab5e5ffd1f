//! Lists, a page at a time or as a stream.

use http::Method;
use serde::{Deserialize, Serialize};

use super::document::{Included, Resource};
use crate::shared::call::awaitable;
use crate::shared::decimal;
use crate::shared::endpoint::Endpoint;
use crate::shared::executor::Executor;
use crate::shared::json::{self, Malformed};
use crate::shared::macros::typed_id;
use crate::shared::paging::check_page_size;
use crate::{Call, ItemStream, RawResponse, Result};

pub(super) const MAX_PAGE_SIZE: u32 = 500;

typed_id! {
    /// A place in a list, which can be stored to resume from later.
    Cursor;
}

/// One page of `T`, with the related `I` if they were asked for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Page<T, I> {
    /// The page's items. There may be none even though more pages follow.
    pub items: Vec<T>,
    /// The resources that the items are related to.
    pub included: Vec<I>,
    /// The length of the whole list. Addepar gives none for a list of related resources.
    pub total: Option<u64>,
    /// Where the next page starts, for [`List::after`]. `None` on the last page.
    pub next: Option<Cursor>,
}

impl<T, I> Page<T, I> {
    /// A last page of `items`, for test data.
    pub fn new(items: Vec<T>) -> Self {
        Self { items, included: Vec::new(), total: None, next: None }
    }
}

/// A request for a list. Await it for one [`Page`], or [`stream`](Self::stream) every item.
#[derive(Clone, Debug)]
#[must_use = "a list does nothing until it is awaited or streamed"]
pub struct List<T, I> {
    executor: Executor,
    route: &'static str,
    parent: Option<String>,
    include: Option<&'static str>,
    limit: Option<u32>,
    after: Option<Cursor>,
    decode: fn(&RawResponse) -> Result<Page<T, I>, Malformed>,
}

/// The list at `route`, whose placeholder, if it has one, takes `parent`.
pub(super) fn list<R: Resource>(
    executor: &Executor,
    route: &'static str,
    parent: Option<&str>,
    include: Option<&'static str>,
) -> List<R, R::Related> {
    let (executor, parent) = (executor.clone(), parent.map(str::to_owned));
    List { executor, route, parent, include, limit: None, after: None, decode: decode_page }
}

impl<T: Send + 'static, I: Send + 'static> List<T, I> {
    /// The size of a page, from 1 to 500. Default: 500, or Addepar's own for related resources.
    pub fn limit(mut self, limit: u32) -> Self {
        self.limit = Some(limit);
        self
    }

    /// Starts at an earlier page's [`next`](Page::next).
    pub fn after(mut self, cursor: Cursor) -> Self {
        self.after = Some(cursor);
        self
    }

    /// Every item from here to the end of the list.
    pub fn stream(self) -> ItemStream<T> {
        ItemStream::paged(self.after.clone(), move |cursor| {
            self.page(cursor.as_ref()).map(|page| (page.items, page.next))
        })
    }

    /// Every page from here to the end of the list, for when you need what they include.
    pub fn pages(self) -> ItemStream<Page<T, I>> {
        ItemStream::paged(self.after.clone(), move |cursor| {
            self.page(cursor.as_ref()).map(|page| {
                let next = page.next.clone();
                let is_empty = page.items.is_empty();
                (if is_empty { Vec::new() } else { vec![page] }, next)
            })
        })
    }

    fn call(&self) -> Call<Page<T, I>> {
        self.page(self.after.as_ref())
    }

    fn page(&self, cursor: Option<&Cursor>) -> Call<Page<T, I>> {
        let endpoint = Endpoint::new(Method::GET, self.route, self.parent.as_deref().as_slice())
            .require(self.limit.map_or(Ok(()), |limit| check_page_size(limit, MAX_PAGE_SIZE)))
            .query_if("page[limit]", self.limit)
            .query_if("include", self.include);
        let is_ours =
            |name: &str| name == "include" || (name == "page[limit]" && self.limit.is_some());
        let endpoint = form_urlencoded::parse(cursor.map_or("", Cursor::as_str).as_bytes())
            .filter(|(name, _)| !is_ours(name))
            .fold(endpoint, |endpoint, (name, value)| endpoint.query(name.into_owned(), value));
        self.executor.call(endpoint.decode_with(self.decode))
    }
}

awaitable!([T: Send + 'static, I: Send + 'static] List<T, I> => Page<T, I>);

#[derive(Deserialize)]
struct Answer<R> {
    data: Vec<R>,
    #[serde(default)]
    included: Included,
    meta: Option<Meta>,
    links: Option<Links>,
}

#[derive(Deserialize)]
struct Meta {
    page: Option<Counts>,
}

#[derive(Deserialize)]
struct Counts {
    #[serde(default, with = "decimal::number")]
    total: Option<u64>,
}

#[derive(Deserialize)]
struct Links {
    next: Option<String>,
}

fn decode_page<R: Resource>(response: &RawResponse) -> Result<Page<R, R::Related>, Malformed> {
    let answer: Answer<R> = json::decode(response.body())?;
    let next = answer.links.and_then(|links| links.next).filter(|link| !link.is_empty());
    Ok(Page {
        items: answer.data,
        included: answer.included.decode()?,
        total: answer.meta.and_then(|meta| meta.page?.total),
        next: next.as_deref().map(cursor_in).transpose()?,
    })
}

/// Only a link's query is kept. Its path may be one of Addepar's internal ones, and its host is
/// not to be trusted with credentials.
fn cursor_in(link: &str) -> Result<Cursor, Malformed> {
    let without_fragment = link.split_once('#').map_or(link, |(before, _)| before);
    match without_fragment.split_once('?') {
        Some((_, query)) if !query.is_empty() => Ok(Cursor::new(query)),
        _ => Err(Malformed::new("the link has no query to page by").under("links.next")),
    }
}

//! Lists, a page at a time or as a stream.

use serde::Deserialize;

use super::document::{Included, Resource};
use crate::shared::decimal;
use crate::shared::json::{self, DecodeError};
use crate::shared::paging::{PageQuery, list, page};
use crate::shared::request_builder::RequestBuilder;
use crate::{Call, RawResponse, Result};

const MAX_PAGE_SIZE: u32 = 500;

page! {
    /// One page of `T`, with the related `I` if they were asked for.
    Page<T, I> {
        /// The resources that the items are related to.
        included: Vec<I>,
        /// The length of the whole list. Addepar gives none for a list of related resources.
        total: Option<u64>,
    }
}

/// A request for a list. Await it for one [`Page`], or [`stream`](Self::stream) every item.
#[derive(Clone, Debug)]
#[must_use = "a list does nothing until it is awaited or streamed"]
pub struct List<T, I> {
    request: RequestBuilder,
    page: PageQuery<Cursor>,
    include: Option<&'static str>,
    decode: fn(&RawResponse) -> Result<Page<T, I>, DecodeError>,
}

list! {
    [T: Send + 'static, I: Send + 'static] List<T, I> => Page<T, I>;
    example "addepar", "client.fees().list_with_schedules()";
    /// The size of a page, from 1 to 500. Default: 500, or Addepar's own for related resources.
    limit;
    /// To get what the pages include as well, use [`pages`](Self::pages).
    stream;
}

impl<T: Send + 'static, I: Send + 'static> List<T, I> {
    /// A list in pages of Addepar's own size.
    pub(super) fn new(request: RequestBuilder) -> Self
    where
        T: Resource,
        I: Resource,
    {
        Self { request, page: PageQuery::FIRST, include: None, decode: decode_page }
    }

    /// A list of all the resources of a type, in pages of the largest size.
    pub(super) fn of_all(request: RequestBuilder) -> Self
    where
        T: Resource,
        I: Resource,
    {
        Self::new(request).limit(MAX_PAGE_SIZE)
    }

    pub(super) fn including_related(self) -> Self
    where
        I: Resource,
    {
        Self { include: Some(I::TYPE), ..self }
    }

    fn fetch(&self, page: &PageQuery<Cursor>) -> Call<Page<T, I>> {
        let request = self.request.clone().require(page.check_limit(MAX_PAGE_SIZE));
        let request = request.query_if("page[limit]", page.limit).query_if("include", self.include);
        let is_ours =
            |name: &str| name == "include" || (name == "page[limit]" && page.limit.is_some());
        form_urlencoded::parse(page.cursor.as_ref().map_or("", Cursor::as_str).as_bytes())
            .filter(|(name, _)| !is_ours(name))
            .fold(request, |request, (name, value)| request.query(name.into_owned(), value))
            .decode_with(self.decode)
    }
}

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

fn decode_page<T: Resource, I: Resource>(
    response: &RawResponse,
) -> Result<Page<T, I>, DecodeError> {
    let answer: Answer<T> = json::decode(response.body())?;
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
fn cursor_in(link: &str) -> Result<Cursor, DecodeError> {
    let without_fragment = link.split_once('#').map_or(link, |(before, _)| before);
    match without_fragment.split_once('?') {
        Some((_, query)) if !query.is_empty() => Ok(Cursor::new(query)),
        _ => Err(DecodeError::new("the link has no query to page by").under("links.next")),
    }
}

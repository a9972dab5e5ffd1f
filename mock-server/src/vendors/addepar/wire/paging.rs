//! `page[limit]`, `page[after]` and `include`.

use std::num::IntErrorKind;
use std::ops::Bound;

use super::documents::{Document, LinkRoot};
use super::ids::Id;
use crate::framework::{Call, Table};
use crate::json::object;
use crate::vendors::addepar::errors::{ApiError, MAX_ECHO};

const MAX_LIMIT: usize = 500;

/// Whether the request asks for `relationship`, the only one that it may include.
pub(crate) fn includes(call: &Call<'_>, relationship: &str) -> Result<bool, ApiError> {
    // Nearly every read of one record has no query, and noting a name as read allocates.
    if call.request.uri.query().is_none() {
        return Ok(false);
    }
    let mut asked = false;
    for names in call.query_values("include") {
        for name in names.split(',').filter(|name| !name.is_empty()) {
            if name != relationship {
                return Err(ApiError::bad_request(format!(
                    "Cannot include {name:.MAX_ECHO$}: the only relationship is {relationship}"
                )));
            }
            asked = true;
        }
    }
    Ok(asked)
}

pub(crate) struct Page<'a, T> {
    pub(crate) items: Vec<(Id, &'a T)>,
    pub(crate) include: Option<&'static str>,
    total: usize,
    limit: usize,
    cursor: Option<String>,
    has_more: bool,
}

impl<'a, T> Page<'a, T> {
    pub(crate) fn of(
        records: &'a Table<Id, T>,
        call: &Call<'_>,
        relationship: &'static str,
    ) -> Result<Self, ApiError> {
        let limit = match call.query("page[limit]").map(|limit| limit.parse::<usize>()) {
            None => MAX_LIMIT,
            Some(Ok(limit @ 1..)) => limit.min(MAX_LIMIT),
            Some(Err(error)) if *error.kind() == IntErrorKind::PosOverflow => MAX_LIMIT,
            Some(_) => return Err(ApiError::bad_request("page[limit] must be a positive integer")),
        };
        // Addepar's prose names one parameter, and its links the other.
        let cursor =
            call.query("page[after]").or_else(|| call.query("page[cursor]")).map(String::from);
        let start = match &cursor {
            Some(cursor) => Bound::Excluded(
                cursor
                    .parse::<Id>()
                    .map_err(|_| ApiError::bad_request("The page cursor is invalid"))?,
            ),
            None => Bound::Unbounded,
        };
        let include = includes(call, relationship)?.then_some(relationship);

        let mut rest = records.range((start, Bound::Unbounded)).map(|(id, record)| (*id, record));
        let items = rest.by_ref().take(limit).collect();
        Ok(Self {
            items,
            include,
            total: records.len(),
            limit,
            cursor,
            has_more: rest.next().is_some(),
        })
    }

    pub(crate) fn document<D, I>(
        &self,
        data: D,
        included: Vec<I>,
        root: LinkRoot,
        collection: &str,
    ) -> Document<D, I> {
        let next = self.items.last().filter(|_| self.has_more).map(|(last, _)| {
            let include = self.include.map(|name| format!("&include={name}")).unwrap_or_default();
            format!("{root}/{collection}?page[limit]={}&page[after]={last}{include}", self.limit)
        });
        let page = object! { "total" => self.total, "offset" => 0, "limit" => self.limit, "cursor" => self.cursor.clone() };
        Document::page(object! { "page" => page }, data, included, next)
    }
}

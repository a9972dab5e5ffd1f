//! The search route: one pass over the active fees, then only the page asked for is sorted.

mod field;
mod filter;
mod words;

use std::cmp::Ordering;

use chrono::TimeDelta;
use http::StatusCode;

use self::field::{Field, Key};
use self::filter::Filter;
use super::body::{Members, Node};
use super::fee::Fee;
use super::properties::{CREATED, LABEL};
use super::views::{Page, Selection};
use super::{Answer, ApiError, HubSpot, Id, SEARCH_LAG, respond};
use crate::framework::Call;
use crate::json::object;

const MAX_BODY_CHARACTERS: usize = 3000;
const MAX_GROUPS: usize = 5;
const MAX_FILTERS_IN_GROUP: usize = 6;
const MAX_FILTERS: usize = 18;
const DEFAULT_PAGE_SIZE: usize = 10;
const MAX_PAGE_SIZE: usize = 200;
const MAX_RESULTS: usize = 10_000;
const INDEXING_TAKES: TimeDelta = TimeDelta::seconds(5);

pub(super) fn search(hubspot: &mut HubSpot, call: &Call<'_>) -> Answer {
    let characters = String::from_utf8_lossy(call.body()).chars().count();
    if characters > MAX_BODY_CHARACTERS {
        return Err(ApiError::validation(format!(
            "A search request can have at most {MAX_BODY_CHARACTERS} characters, \
             and this one has {characters}."
        )));
    }
    let body = Node::body(call)?.object("PublicObjectSearchRequest")?;
    let criteria = Criteria::read(&body, hubspot)?;
    let sort = Sort::read(&body, hubspot)?;
    let (offset, limit) = read_window(&body)?;
    let selection = Selection::read(hubspot, |key| match key {
        "properties" => body.list(key, Node::text),
        _ => Ok(Vec::new()),
    })?;

    let lags = call.has_quirk(&SEARCH_LAG);
    let mut hits: Vec<Hit<'_>> = (hubspot.active().iter())
        .filter(|(_, fee)| !(lags && is_being_indexed(fee, call)))
        .filter(|(id, fee)| criteria.match_fee(**id, fee, hubspot))
        .map(|(id, fee)| Hit { key: sort.field.key_of(*id, fee), id: *id, fee })
        .collect();
    let (total, end) = (hits.len(), offset + limit);
    if end < total {
        hits.select_nth_unstable_by(end, |one, other| sort.compare(one, other));
        hits.truncate(end);
    }
    hits.sort_unstable_by(|one, other| sort.compare(one, other));

    let results = hits.iter().skip(offset).map(|hit| selection.show(hit.id, hit.fee)).collect();
    let paging = (limit > 0 && end < total)
        .then(|| object! { "next" => object! { "after" => end.to_string() } });
    Ok(respond(StatusCode::OK, &Page { total: Some(total), results, paging }))
}

fn is_being_indexed(fee: &Fee, call: &Call<'_>) -> bool {
    let age = call.now - fee.created_at;
    fee.loaded_at.is_none() && (TimeDelta::zero()..INDEXING_TAKES).contains(&age)
}

/// The offset and the size of the page.
fn read_window(body: &Members<'_>) -> Result<(usize, usize), ApiError> {
    let count = |name, default| match (body.get(name), body.text(name)?) {
        (Some(node), Some(_)) => node.count().map(|count| count as usize),
        _ => Ok(default),
    };
    let (offset, limit) = (count("after", 0)?, count("limit", DEFAULT_PAGE_SIZE)?);
    if limit > MAX_PAGE_SIZE {
        let message =
            format!("You can only request at most {MAX_PAGE_SIZE} objects in one request.");
        return Err(ApiError::validation(message).with_context("limit", [limit.to_string()]));
    }
    if offset > MAX_RESULTS - limit {
        return Err(ApiError::unexplained(format!(
            "after {offset} and limit {limit} reach past a search's first {MAX_RESULTS} results"
        )));
    }
    Ok((offset, limit))
}

struct Criteria {
    /// A fee must match every filter of some group.
    groups: Vec<Vec<Filter>>,
    /// Text to find in the label, in lower case.
    query: Option<String>,
}

impl Criteria {
    fn read(body: &Members<'_>, hubspot: &HubSpot) -> Result<Self, ApiError> {
        let mut groups =
            body.list("filterGroups", |group| group.object("FilterGroup")?.list("filters", Ok))?;
        let ungrouped = body.list("filters", Ok)?;
        if !ungrouped.is_empty() {
            if !groups.is_empty() {
                return Err(ApiError::validation("Send either filters or filterGroups, not both"));
            }
            groups.push(ungrouped);
        }

        let sizes = || groups.iter().map(Vec::len);
        for (what, count, max) in [
            ("filterGroups", groups.len(), MAX_GROUPS),
            ("filters per filterGroup", sizes().max().unwrap_or(0), MAX_FILTERS_IN_GROUP),
            ("total filters across filter groups", sizes().sum(), MAX_FILTERS),
        ] {
            if count > max {
                return Err(ApiError::validation(format!(
                    "too many {what} (count: {count}, max allowed: {max})"
                )));
            }
        }
        let read_group = |group: Vec<Node<'_>>| {
            group.into_iter().map(|filter| Filter::read(filter, hubspot)).collect()
        };
        Ok(Self {
            groups: groups.into_iter().map(read_group).collect::<Result<_, _>>()?,
            query: body.text("query")?.map(|query| query.to_lowercase()),
        })
    }

    fn match_fee(&self, id: Id, fee: &Fee, hubspot: &HubSpot) -> bool {
        let holds = |group: &Vec<Filter>| group.iter().all(|one| one.matches(id, fee, hubspot));
        let is_in_label = |query: &String| {
            fee.written(LABEL).is_some_and(|label| label.to_lowercase().contains(query))
        };
        (self.groups.is_empty() || self.groups.iter().any(holds))
            && self.query.as_ref().is_none_or(is_in_label)
    }
}

struct Hit<'a> {
    key: Option<Key>,
    id: Id,
    fee: &'a Fee,
}

struct Sort {
    field: Field,
    descending: bool,
}

impl Sort {
    fn read(body: &Members<'_>, hubspot: &HubSpot) -> Result<Self, ApiError> {
        let mut sorts = body.list("sorts", Self::read_one)?;
        if sorts.len() > 1 {
            let message = format!("too many sorts (count: {}, max allowed: 1)", sorts.len());
            return Err(ApiError::validation(message));
        }
        let (name, descending) = sorts.pop().flatten().unwrap_or((CREATED.to_owned(), false));
        Ok(Self { field: Field::named(name, hubspot)?, descending })
    }

    /// A property and whether it descends. HubSpot ignores a sort object that was sent as a string.
    fn read_one(node: Node<'_>) -> Result<Option<(String, bool)>, ApiError> {
        if node.is_string() {
            let text = node.text()?;
            return Ok(match text.strip_prefix('-') {
                Some(name) => Some((name.to_owned(), true)),
                None => (!text.starts_with('{')).then_some((text, false)),
            });
        }
        let sort = node.object("Sort")?;
        let [name] = sort.required(["propertyName"])?;
        let descending = sort.get("direction").map_or(Ok(false), |direction| {
            direction.choice(&[("ASCENDING", false), ("DESCENDING", true)])
        })?;
        Ok(Some((name.text()?, descending)))
    }

    /// Unset values come last either way, and ties go by id.
    fn compare(&self, one: &Hit<'_>, other: &Hit<'_>) -> Ordering {
        let ascending = one.key.cmp(&other.key).then(one.id.cmp(&other.id));
        let by_value = if self.descending { ascending.reverse() } else { ascending };
        one.key.is_none().cmp(&other.key.is_none()).then(by_value)
    }
}

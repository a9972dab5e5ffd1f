//! The search route: one pass over the active records, then only the page asked for is sorted.

use chrono::TimeDelta;
use http::StatusCode;

use super::single::path_type;
use crate::framework::Call;
use crate::vendors::hubspot::errors::{ApiError, ApiResult};
use crate::vendors::hubspot::info::SEARCH_LAG;
use crate::vendors::hubspot::objects::models::records::{Record, RecordKey};
use crate::vendors::hubspot::objects::rules::search::criteria::Criteria;
use crate::vendors::hubspot::objects::rules::search::sort::Sort;
use crate::vendors::hubspot::objects::views::{Part, Selection, Values};
use crate::vendors::hubspot::store::HubSpot;
use crate::vendors::hubspot::wire::body::{Members, Node};
use crate::vendors::hubspot::wire::paging::{Page, next_page, page_too_large};
use crate::vendors::hubspot::wire::response::respond;

const MAX_BODY_CHARACTERS: usize = 3000;
const DEFAULT_PAGE_SIZE: usize = 10;
const MAX_PAGE_SIZE: usize = 200;
const MAX_RESULTS: usize = 10_000;
const INDEXING_TAKES: TimeDelta = TimeDelta::seconds(5);

pub(crate) fn search(hubspot: &mut HubSpot, call: &Call<'_>) -> ApiResult {
    let (hubspot, kind) = (&*hubspot, path_type(call)?);
    let body = Node::body(call)?.object("PublicObjectSearchRequest")?;
    check_length(body, call)?;
    let criteria = Criteria::read(body, kind, hubspot, call)?;
    let sort = Sort::read(body, kind, hubspot, call)?;
    let (offset, limit) = read_window(body)?;
    let selection = Selection::from_body(hubspot, kind, body, &[Part::Properties], call)?;

    let lags = call.has_quirk(&SEARCH_LAG);
    let mut hits = Vec::new();
    for (id, record) in hubspot.records.of(kind, false).iter() {
        let values = Values::new(hubspot, RecordKey::new(kind, *id), record);
        if !(lags && is_being_indexed(record, call)) && criteria.are_met_by(&values, call) {
            hits.push(sort.hit(&values));
        }
        values.warn(call);
    }
    let (total, end) = (hits.len(), offset + limit);
    sort.keep_first(&mut hits, end, call);

    let results =
        hits.iter().skip(offset).map(|hit| selection.show(hit.id, hit.record, call)).collect();
    let paging = (limit > 0 && end < total).then(|| next_page(end.to_string()));
    Ok(respond(StatusCode::OK, &Page { total: Some(total), results, paging }))
}

/// The member `properties` does not count.
fn check_length(body: Members<'_>, call: &Call<'_>) -> Result<(), ApiError> {
    let exempt = body.get("properties").map(|list| list.source().chars().count());
    let exempt = exempt.map_or(0, |length| length + r#","properties":"#.len());
    let characters = String::from_utf8_lossy(call.body()).chars().count().saturating_sub(exempt);
    if characters > MAX_BODY_CHARACTERS {
        return Err(ApiError::validation(format!(
            "A search request can have at most {MAX_BODY_CHARACTERS} characters besides its properties, \
             and this one has {characters}."
        )));
    }
    Ok(())
}

fn is_being_indexed(record: &Record, call: &Call<'_>) -> bool {
    let age = call.now - record.created_at;
    record.loaded_at.is_none() && (TimeDelta::zero()..INDEXING_TAKES).contains(&age)
}

/// The offset and the size of the page.
fn read_window(body: Members<'_>) -> Result<(usize, usize), ApiError> {
    let count = |name, default| match (body.get(name), body.text(name)?) {
        (Some(node), Some(_)) => node.count().map(|count| count as usize),
        _ => Ok(default),
    };
    let (offset, limit) = (count("after", 0)?, count("limit", DEFAULT_PAGE_SIZE)?);
    if limit > MAX_PAGE_SIZE {
        return Err(page_too_large(&limit.to_string(), MAX_PAGE_SIZE));
    }
    if offset > MAX_RESULTS - limit {
        return Err(ApiError::unexplained(format!(
            "after {offset} and limit {limit} reach past a search's first {MAX_RESULTS} results"
        )));
    }
    Ok((offset, limit))
}

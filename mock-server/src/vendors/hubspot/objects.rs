//! The routes for one fee, and the list.

use http::StatusCode;

use super::body::Node;
use super::properties::OBJECT_ID;
use super::rules::{Changes, NewFee, refuse_id_property};
use super::views::{Page, Record, Selection};
use super::{Answer, ApiError, HubSpot, Id, page_size, parse_id, path_id, query_value, respond};
use crate::framework::{Call, Response};

pub(super) const MAX_RECORDS: usize = 100;
pub(super) const MAX_RECORDS_WITH_HISTORY: usize = 50;
const DEFAULT_PAGE_SIZE: usize = 10;

pub(super) fn create(hubspot: &mut HubSpot, call: &Call<'_>) -> Answer {
    let new = NewFee::read(&Node::body(call)?.object("SimplePublicObjectInputForCreate")?)?;
    let id = new.create(hubspot, call)?;
    Ok(respond(StatusCode::CREATED, &written(hubspot, id, &new.changes)?))
}

pub(super) fn get(hubspot: &mut HubSpot, call: &Call<'_>) -> Answer {
    check_read_id_property(query_value(call, "idProperty"))?;
    let (id, archived) = (path_id(call, "id")?, wants_archived(call));
    let fee = hubspot
        .find_fee(id, archived, call.now)
        .ok_or_else(|| ApiError::absent_fee(id, archived))?;
    Ok(respond(StatusCode::OK, &Selection::from_query(hubspot, call).show(id, fee)))
}

pub(super) fn list(hubspot: &mut HubSpot, call: &Call<'_>) -> Answer {
    let limit = page_size(call, DEFAULT_PAGE_SIZE, MAX_RECORDS)?;
    let first = query_value(call, "after").map_or(Ok(0), |after| {
        parse_id(&after).ok_or_else(|| {
            ApiError::validation("The after parameter must be a record id.")
                .with_context("after", [after])
        })
    })?;
    let archived = wants_archived(call);
    if archived {
        hubspot.purge_archive(call.now);
    }
    let selection = Selection::from_query(hubspot, call);
    if selection.has_history() && limit > MAX_RECORDS_WITH_HISTORY {
        return Err(ApiError::validation(format!(
            "You can only request at most {MAX_RECORDS_WITH_HISTORY} objects in one request \
             for properties with history."
        )));
    }
    let mut fees = hubspot.fees(archived).range(first..);
    let results = fees.by_ref().take(limit).map(|(id, fee)| selection.show(*id, fee)).collect();
    let next = fees.next().map(|(id, _)| id.to_string());
    Ok(respond(StatusCode::OK, &Page::linked(results, next, call)))
}

pub(super) fn update(hubspot: &mut HubSpot, call: &Call<'_>) -> Answer {
    refuse_id_property(query_value(call, "idProperty"))?;
    let id = path_id(call, "id")?;
    let input = Node::body(call)?.object("SimplePublicObjectInput")?;
    let changes = input.get("properties").map(Changes::read).transpose()?.unwrap_or_default();
    changes.update(id, hubspot, call)?;
    Ok(respond(StatusCode::OK, &written(hubspot, id, &changes)?))
}

pub(super) fn archive(hubspot: &mut HubSpot, call: &Call<'_>) -> Answer {
    hubspot.archive(path_id(call, "id")?, call.now);
    Ok(Response::no_content())
}

/// The answer to a write, which shows the properties that it sent.
pub(super) fn written<'a>(
    hubspot: &'a HubSpot,
    id: Id,
    changes: &'a Changes,
) -> Result<Record<'a>, ApiError> {
    let fee = hubspot.active().get(&id).ok_or_else(|| ApiError::absent_fee(id, false))?;
    Ok(Record::new(id, fee, changes.names()))
}

/// HubSpot's Python client sends `True`. A `1` does not count.
pub(super) fn wants_archived(call: &Call<'_>) -> bool {
    call.query("archived").is_some_and(|value| value.eq_ignore_ascii_case("true"))
}

pub(super) fn check_read_id_property(name: Option<String>) -> Result<(), ApiError> {
    refuse_id_property(name.filter(|name| name != OBJECT_ID))
}

//! The routes for one link, for one record's links, and for the types of link.

use http::StatusCode;
use serde::Serialize;

use crate::framework::{Call, Response};
use crate::vendors::hubspot::associations::models::{Category, Direction, Labels, TypeId};
use crate::vendors::hubspot::associations::rules::{
    self, direction_named, label_keys, linkable_pair, read_specs, unknown_type,
};
use crate::vendors::hubspot::associations::views::{
    LinkView, MAX_PAGE_SIZE, TypeView, cursor, default_links, labelled_link, linked_ids,
    read_cursor,
};
use crate::vendors::hubspot::errors::{ApiError, ApiResult};
use crate::vendors::hubspot::objects::models::records::RecordKey;
use crate::vendors::hubspot::store::HubSpot;
use crate::vendors::hubspot::warnings;
use crate::vendors::hubspot::wire::batch::Envelope;
use crate::vendors::hubspot::wire::body::Node;
use crate::vendors::hubspot::wire::ids::{Id, path_id};
use crate::vendors::hubspot::wire::paging::{Page, page_size};
use crate::vendors::hubspot::wire::query::query_value;
use crate::vendors::hubspot::wire::response::respond;

pub(crate) fn put_default(hubspot: &mut HubSpot, call: &Call<'_>) -> ApiResult {
    let (direction, _) = path_pair(call)?;
    let [from, to] = linkable_pair(direction, path_ids(call), hubspot, call)?;
    rules::link_by_default(hubspot, from, to, call);
    let results = default_links(direction, from.id, to.id).into();
    Ok(respond(StatusCode::OK, &Envelope::new(results, Vec::new(), call)))
}

/// Replaces the labels of the link.
pub(crate) fn put_labelled(hubspot: &mut HubSpot, call: &Call<'_>) -> ApiResult {
    let (direction, _) = path_pair(call)?;
    let keys = label_keys(&read_specs(Node::body(call)?)?, direction, hubspot)?;
    let labels = keys.into_iter().flatten().collect();
    let [from, to] = linkable_pair(direction, path_ids(call), hubspot, call)?;
    let body = labelled_link(hubspot, direction, [from.id, to.id], &labels);
    rules::link(hubspot, from, to, labels, call);
    Ok(respond(StatusCode::CREATED, &body))
}

pub(crate) fn remove(hubspot: &mut HubSpot, call: &Call<'_>) -> ApiResult {
    rules::remove_type(hubspot, path_pair(call)?.1, None, call);
    Ok(Response::no_content())
}

pub(crate) fn remove_type(hubspot: &mut HubSpot, call: &Call<'_>) -> ApiResult {
    let (direction, pair) = path_pair(call)?;
    let sent = call.param("type_id");
    let label = hubspot
        .link_types(direction)
        .find(|link_type| sent.parse() == Ok(link_type.spec.type_id) || sent == link_type.v3_name())
        .ok_or_else(|| unknown_type(Category::HubSpot, sent, direction.from))?
        .label_key();
    if sent.parse::<TypeId>().is_err() {
        call.warn_that(&warnings::UNDOCUMENTED_SPELLING, || {
            "The path has the name of an association type, and HubSpot documents its id.".into()
        });
    }
    rules::remove_type(hubspot, pair, label, call);
    Ok(Response::no_content())
}

pub(crate) fn list(hubspot: &mut HubSpot, call: &Call<'_>) -> ApiResult {
    let hubspot = &*hubspot;
    page(hubspot, call, |direction, id, labels| [LinkView::new(hubspot, direction, id, labels)])
}

pub(crate) fn list_ids(hubspot: &mut HubSpot, call: &Call<'_>) -> ApiResult {
    let hubspot = &*hubspot;
    page(hubspot, call, |direction, id, labels| linked_ids(hubspot, direction, id, labels))
}

pub(crate) fn labels(hubspot: &mut HubSpot, call: &Call<'_>) -> ApiResult {
    let results = hubspot.link_types(path_direction(call)?).map(TypeView::from).collect();
    Ok(respond(StatusCode::OK, &Page::linked(results, None, call)))
}

fn page<'a, I: IntoIterator<Item: Serialize>>(
    hubspot: &'a HubSpot,
    call: &Call<'_>,
    show: impl Fn(Direction, Id, &'a Labels) -> I,
) -> ApiResult {
    let direction = path_direction(call)?;
    let from = RecordKey::new(direction.from, path_id(call, "id")?);
    let limit = page_size(call, MAX_PAGE_SIZE, MAX_PAGE_SIZE)?;
    let first = read_cursor(query_value(call, "after").as_deref())?;
    rules::doubt_absent(hubspot, from, call);
    let mut links = hubspot.links(from, direction.to, first);
    let shown = links.by_ref().take(limit).flat_map(|(id, labels)| show(direction, id, labels));
    let results = shown.collect();
    let next = links.next().map(|(id, _)| cursor(id));
    Ok(respond(StatusCode::OK, &Page::linked(results, next, call)))
}

pub(super) fn path_direction(call: &Call<'_>) -> Result<Direction, ApiError> {
    direction_named(call.param("from_type"), call.param("to_type"))
}

/// The two records that the path names, which need not exist.
fn path_pair(call: &Call<'_>) -> Result<(Direction, [RecordKey; 2]), ApiError> {
    let direction = path_direction(call)?;
    let from = RecordKey::new(direction.from, path_id(call, "id")?);
    Ok((direction, [from, RecordKey::new(direction.to, path_id(call, "to_id")?)]))
}

fn path_ids<'a>(call: &'a Call<'_>) -> [&'a str; 2] {
    [call.param("id"), call.param("to_id")]
}

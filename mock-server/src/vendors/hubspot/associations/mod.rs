//! The association routes. Each works from the fee's side and from the quote's or invoice's.

mod new_link;
mod types;

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine as _};
use http::StatusCode;

pub(super) use self::new_link::NewLink;
use self::new_link::{invalid_record, linkable_parent, read_specs};
use self::types::{Category, Direction, LinkType, unknown_type};
pub(super) use self::types::{Label, Parent, ParentKind, TypeId, is_object_type};
use super::batch::Envelope;
use super::body::Node;
use super::store::Labels;
use super::views::Page;
use super::{Answer, ApiError, HubSpot, Id, page_size, parse_id, path_id, query_value, respond};
use crate::framework::{Call, Response};
use crate::json::{Json, object};

const MAX_PAGE_SIZE: usize = 500;

/// The two records that a path names.
struct Pair {
    direction: Direction,
    from: Id,
    to: Id,
}

impl Pair {
    fn read(call: &Call<'_>) -> Result<Self, ApiError> {
        let direction = direction(call)?;
        Ok(Self { direction, from: path_id(call, "id")?, to: path_id(call, "to_id")? })
    }

    fn ends(&self) -> (Id, Parent) {
        let Direction { kind, from_fee } = self.direction;
        let (fee, id) = if from_fee { (self.from, self.to) } else { (self.to, self.from) };
        (fee, Parent { kind, id })
    }

    fn linkable_ends(&self, hubspot: &HubSpot, call: &Call<'_>) -> Result<(Id, Parent), ApiError> {
        let (fee, parent) = self.ends();
        if !hubspot.active().contains_key(&fee) {
            return Err(invalid_record("fee", &fee.to_string()));
        }
        Ok((fee, linkable_parent(parent.kind, &parent.id.to_string(), hubspot, call)?))
    }
}

fn direction(call: &Call<'_>) -> Result<Direction, ApiError> {
    Direction::between(call.param("from_type"), call.param("to_type"))
}

pub(super) fn put_default(hubspot: &mut HubSpot, call: &Call<'_>) -> Answer {
    let pair = Pair::read(call)?;
    let (fee, parent) = pair.linkable_ends(hubspot, call)?;
    hubspot.add_link(fee, parent, None);

    let Pair { direction, from, to } = pair;
    let both_ways = [(direction, from, to), (direction.reversed(), to, from)];
    let results = both_ways.map(|(direction, from, to)| {
        let spec = direction.default_spec();
        object! {
            "from" => object! { "id" => from.to_string() },
            "to" => object! { "id" => to.to_string() },
            "associationSpec" => object! {
                "associationCategory" => spec.category.name(),
                "associationTypeId" => spec.type_id,
            },
        }
    });
    Ok(respond(StatusCode::OK, &Envelope::new(results.into(), Vec::new(), call)))
}

/// Replaces the labels of the link.
pub(super) fn put_labelled(hubspot: &mut HubSpot, call: &Call<'_>) -> Answer {
    let pair = Pair::read(call)?;
    let direction = pair.direction;
    let mut labels = Labels::new();
    for spec in read_specs(Node::body(call)?)? {
        let link_type = spec.resolve(direction.source(), hubspot)?;
        if link_type.direction != direction {
            return Err(unknown_type(spec.category, spec.type_id));
        }
        labels.extend(link_type.label_id());
    }
    let (fee, parent) = pair.linkable_ends(hubspot, call)?;
    let names = types_of(hubspot, direction, &labels).filter_map(|link_type| link_type.label());
    let body = object! {
        "fromObjectTypeId" => direction.source().type_id,
        "fromObjectId" => pair.from,
        "toObjectTypeId" => direction.target().type_id,
        "toObjectId" => pair.to,
        "labels" => names.collect::<Json>(),
    };
    hubspot.put_link(fee, parent, labels);
    Ok(respond(StatusCode::CREATED, &body))
}

pub(super) fn remove(hubspot: &mut HubSpot, call: &Call<'_>) -> Answer {
    let (fee, parent) = Pair::read(call)?.ends();
    hubspot.unlink(fee, parent);
    Ok(Response::no_content())
}

/// Takes one label off a link. Without the default type there is no link at all.
pub(super) fn remove_type(hubspot: &mut HubSpot, call: &Call<'_>) -> Answer {
    let pair = Pair::read(call)?;
    let (fee, parent) = pair.ends();
    let sent = call.param("type_id");
    let label = pair
        .direction
        .types(hubspot)
        .find(|link_type| sent.parse() == Ok(link_type.spec.type_id) || sent == link_type.v3_name())
        .ok_or_else(|| unknown_type(Category::HubSpot, sent))?
        .label_id();
    match (label, hubspot.link(fee, parent).cloned()) {
        (Some(label), Some(mut labels)) => {
            labels.remove(&label);
            hubspot.put_link(fee, parent, labels);
        }
        _ => hubspot.unlink(fee, parent),
    }
    Ok(Response::no_content())
}

pub(super) fn list(hubspot: &mut HubSpot, call: &Call<'_>) -> Answer {
    page(hubspot, call, |direction, id, labels| {
        let types: Json = types_of(hubspot, direction, labels).map(describe).collect();
        vec![object! { "toObjectId" => id, "associationTypes" => types }]
    })
}

pub(super) fn list_ids(hubspot: &mut HubSpot, call: &Call<'_>) -> Answer {
    page(hubspot, call, |direction, id, labels| v3_entries(hubspot, direction, id, labels))
}

pub(super) fn labels(hubspot: &mut HubSpot, call: &Call<'_>) -> Answer {
    let results: Json = direction(call)?.types(hubspot).map(describe).collect();
    Ok(respond(StatusCode::OK, &object! { "results" => results }))
}

/// A fee's links as its own record shows them.
pub(super) fn of_fee(hubspot: &HubSpot, fee: Id, kind: ParentKind) -> Vec<Json> {
    let direction = Direction { kind, from_fee: true };
    let links = hubspot.parents_of(fee, kind, 0);
    links.flat_map(|(parent, labels)| v3_entries(hubspot, direction, parent.id, labels)).collect()
}

fn page(
    hubspot: &HubSpot,
    call: &Call<'_>,
    show: impl Fn(Direction, Id, &Labels) -> Vec<Json>,
) -> Answer {
    let direction @ Direction { kind, from_fee } = direction(call)?;
    let id = path_id(call, "id")?;
    let limit = page_size(call, MAX_PAGE_SIZE, MAX_PAGE_SIZE)?;
    let first = query_value(call, "after").map_or(Ok(0), read_cursor)?;
    let mut links: Box<dyn Iterator<Item = (Id, &Labels)>> = if from_fee {
        Box::new(hubspot.parents_of(id, kind, first).map(|(parent, labels)| (parent.id, labels)))
    } else {
        Box::new(hubspot.fees_of(Parent { kind, id }, first))
    };
    let shown = links.by_ref().take(limit).flat_map(|(id, labels)| show(direction, id, labels));
    let results = shown.collect();
    let next = links.next().map(|(id, _)| BASE64_URL_SAFE_NO_PAD.encode(format!("from-{id}")));
    Ok(respond(StatusCode::OK, &Page::linked(results, next, call)))
}

fn read_cursor(cursor: String) -> Result<Id, ApiError> {
    let bytes = BASE64_URL_SAFE_NO_PAD.decode(&cursor).unwrap_or_default();
    let id = str::from_utf8(&bytes).ok().and_then(|text| parse_id(text.strip_prefix("from-")?));
    id.ok_or_else(|| {
        ApiError::validation("The after parameter must come from an earlier page.")
            .with_context("after", [cursor])
    })
}

/// The types of a link that has these labels.
fn types_of<'a>(
    hubspot: &'a HubSpot,
    direction: Direction,
    labels: &Labels,
) -> impl Iterator<Item = LinkType<'a>> {
    let types = direction.types(hubspot);
    types.filter(|link_type| link_type.label_id().is_none_or(|id| labels.contains(&id)))
}

fn v3_entries(hubspot: &HubSpot, direction: Direction, id: Id, labels: &Labels) -> Vec<Json> {
    types_of(hubspot, direction, labels)
        .map(|link_type| object! { "id" => id.to_string(), "type" => link_type.v3_name() })
        .collect()
}

fn describe(link_type: LinkType<'_>) -> Json {
    object! {
        "category" => link_type.spec.category.name(),
        "typeId" => link_type.spec.type_id,
        "label" => link_type.label(),
    }
}

//! Links as HubSpot shows them, and the cursor of a list of links.

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine as _};
use serde::Serialize;

use super::models::{Direction, Labels, LinkType, TypeId};
use crate::json::{Json, object};
use crate::vendors::hubspot::errors::ApiError;
use crate::vendors::hubspot::store::HubSpot;
use crate::vendors::hubspot::wire::ids::{Id, parse_id};

pub(super) const MAX_PAGE_SIZE: usize = 500;

/// One type of one link, as v3 lists it.
#[derive(Serialize)]
pub(crate) struct LinkedId {
    id: String,
    r#type: String,
}

pub(crate) fn linked_ids(
    hubspot: &HubSpot,
    direction: Direction,
    id: Id,
    labels: &Labels,
) -> impl Iterator<Item = LinkedId> {
    let types = hubspot.types_of_link(direction, labels);
    types.map(move |link_type| LinkedId { id: id.to_string(), r#type: link_type.v3_name() })
}

/// A link with all its types, as v4 lists it.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct LinkView<'a> {
    to_object_id: Id,
    association_types: Vec<TypeView<'a>>,
}

impl<'a> LinkView<'a> {
    pub(super) fn new(hubspot: &'a HubSpot, direction: Direction, id: Id, labels: &Labels) -> Self {
        let types = hubspot.types_of_link(direction, labels).map(TypeView::from);
        Self { to_object_id: id, association_types: types.collect() }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct TypeView<'a> {
    category: &'static str,
    type_id: TypeId,
    label: Option<&'a str>,
}

impl<'a> From<LinkType<'a>> for TypeView<'a> {
    fn from(link_type: LinkType<'a>) -> Self {
        let (category, type_id) = (link_type.spec.category.name(), link_type.spec.type_id);
        Self { category, type_id, label: link_type.label() }
    }
}

/// A new link of the default type, in both directions.
pub(super) fn default_links(direction: Direction, from: Id, to: Id) -> [Json; 2] {
    [(direction, from, to), (direction.reversed(), to, from)].map(|(direction, from, to)| {
        let spec = direction.default_type().spec;
        object! {
            "from" => object! { "id" => from.to_string() },
            "to" => object! { "id" => to.to_string() },
            "associationSpec" => object! {
                "associationCategory" => spec.category.name(),
                "associationTypeId" => spec.type_id,
            },
        }
    })
}

pub(super) fn labelled_link(
    hubspot: &HubSpot,
    direction: Direction,
    [from, to]: [Id; 2],
    labels: &Labels,
) -> Json {
    let names = hubspot.types_of_link(direction, labels).filter_map(|link_type| link_type.label());
    object! {
        "fromObjectTypeId" => direction.from.type_id(),
        "fromObjectId" => from,
        "toObjectTypeId" => direction.to.type_id(),
        "toObjectId" => to,
        "labels" => names.collect::<Json>(),
    }
}

/// The cursor of the page that starts at this id.
pub(super) fn cursor(id: Id) -> String {
    BASE64_URL_SAFE_NO_PAD.encode(format!("from-{id}"))
}

/// The id that a page starts at.
pub(super) fn read_cursor(cursor: Option<&str>) -> Result<Id, ApiError> {
    let Some(cursor) = cursor else { return Ok(0) };
    let bytes = BASE64_URL_SAFE_NO_PAD.decode(cursor).unwrap_or_default();
    let id = str::from_utf8(&bytes).ok().and_then(|text| parse_id(text.strip_prefix("from-")?));
    id.ok_or_else(|| {
        ApiError::validation("The after parameter must come from an earlier page.")
            .with_context("after", [cursor])
    })
}

//! What a new link must satisfy, and the links that come with a new fee.

use super::super::body::Node;
use super::super::{ApiError, HubSpot, parse_id};
use super::types::{Parent, ParentKind, Spec, TypeId, invalid_associations};
use crate::framework::Call;

/// One of the `associations` of a create.
pub(crate) struct NewLink {
    to: String,
    specs: Vec<Spec>,
}

impl NewLink {
    pub(crate) fn read(node: Node<'_>) -> Result<Self, ApiError> {
        let [to, types] = node.object("PublicAssociationsForObject")?.required(["to", "types"])?;
        let [id] = to.object("PublicObjectId")?.required(["id"])?;
        Ok(Self { to: id.text()?, specs: read_specs(types)? })
    }

    /// Each parent to link, with the label to put on the link. The type says what the id is of.
    pub(crate) fn resolve_all(
        links: &[Self],
        hubspot: &HubSpot,
        call: &Call<'_>,
    ) -> Result<Vec<(Parent, Option<TypeId>)>, ApiError> {
        let resolve = |to: &str, spec: Spec| {
            let link_type = spec.resolve_from_fee(hubspot)?;
            let parent = linkable_parent(link_type.direction.kind, to, hubspot, call)?;
            Ok((parent, link_type.label_id()))
        };
        let pairs = links.iter().flat_map(|link| link.specs.iter().map(|spec| (&link.to, *spec)));
        pairs.map(|(to, spec)| resolve(to, spec)).collect()
    }
}

pub(super) fn read_specs(types: Node<'_>) -> Result<Vec<Spec>, ApiError> {
    let specs = types.items()?;
    if specs.is_empty() {
        return Err(types.invalid("an association needs at least one type"));
    }
    specs.into_iter().map(Spec::read).collect()
}

pub(super) fn linkable_parent(
    kind: ParentKind,
    id: &str,
    hubspot: &HubSpot,
    call: &Call<'_>,
) -> Result<Parent, ApiError> {
    let invalid = || invalid_record(kind.names().singular, id);
    let parent = Parent { kind, id: parse_id(id).ok_or_else(invalid)? };
    match hubspot.parents.get(&parent) {
        Some(record) if record.cpq => Err(ApiError::validation(format!(
            "Fees cannot be associated with CPQ quotes, and {parent} is one."
        ))),
        None if !call.creates_parents() => Err(invalid()),
        _ => Ok(parent),
    }
}

pub(super) fn invalid_record(object: &str, id: &str) -> ApiError {
    let complaint = format!("{}={id} is not valid", object.to_ascii_uppercase());
    invalid_associations().with_context("INVALID_OBJECT_IDS", [complaint])
}

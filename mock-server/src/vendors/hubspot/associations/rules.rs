//! What a new link must satisfy, and the links that come with a new record.

use std::collections::BTreeMap;
use std::fmt::Display;

use super::models::{Category, Direction, Labels, LinkType, Spec, TypeId};
use crate::framework::Call;
use crate::vendors::hubspot::errors::{ApiError, excerpt};
use crate::vendors::hubspot::objects::models::names::{CPQ_QUOTE, TEMPLATE_TYPE};
use crate::vendors::hubspot::objects::models::records::{Edit, Record, RecordKey};
use crate::vendors::hubspot::objects::models::types::{ObjectType, is_object_type};
use crate::vendors::hubspot::store::HubSpot;
use crate::vendors::hubspot::wire::body::Node;
use crate::vendors::hubspot::wire::ids::parse_id;

/// From a fee to a payment link, and to a payment.
const UNSERVED_TYPE_IDS: [TypeId; 2] = [687, 1327];

/// The direction between two names of object types.
pub(crate) fn direction_named(from: &str, to: &str) -> Result<Direction, ApiError> {
    if let Some(name) = [from, to].into_iter().find(|name| !is_object_type(name)) {
        return Err(ApiError::bad_request(format!("Unable to infer object type from: {name}")));
    }
    let kinds = ObjectType::named(from).zip(ObjectType::named(to));
    kinds
        .and_then(|(from, to)| Direction::between(from, to))
        .ok_or_else(|| ApiError::unimplemented(&format!("associations from {from} to {to}")))
}

/// One of the `associations` of a create.
pub(crate) struct NewLink<'a> {
    to: &'a str,
    specs: Vec<Spec>,
}

impl<'a> NewLink<'a> {
    pub(crate) fn read(node: Node<'a>) -> Result<Self, ApiError> {
        let [to, types] = node.object("PublicAssociationsForObject")?.required(["to", "types"])?;
        Ok(Self { to: read_id(to)?, specs: read_specs(types)? })
    }

    /// Each record to link a new record to, with the labels. A link's type says what its id is of.
    pub(crate) fn resolve_all(
        links: &[Self],
        kind: ObjectType,
        new: &Record,
        hubspot: &HubSpot,
        call: &Call<'_>,
    ) -> Result<BTreeMap<RecordKey, Labels>, ApiError> {
        let mut resolved = BTreeMap::<_, Labels>::new();
        for (to, spec) in links.iter().flat_map(|it| it.specs.iter().map(|spec| (it.to, *spec))) {
            let link_type = resolve(spec, kind, hubspot)?;
            let other = linkable(link_type.direction.to, to, hubspot, call)?;
            refuse_cpq(kind, hubspot.active(other), other)?;
            refuse_cpq(other.kind, Some(new), "the new quote")?;
            resolved.entry(other).or_default().extend(link_type.label_key());
        }
        Ok(resolved)
    }
}

/// The text of `{"id": …}`.
pub(super) fn read_id(node: Node<'_>) -> Result<&str, ApiError> {
    let [id] = node.object("PublicObjectId")?.required(["id"])?;
    id.text()
}

pub(super) fn read_specs(types: Node<'_>) -> Result<Vec<Spec>, ApiError> {
    let read = |node: Node<'_>| {
        let spec = node.object("AssociationSpec")?;
        let [category, type_id] = spec.required(["associationCategory", "associationTypeId"])?;
        let categories = [Category::HubSpot, Category::User, Category::Integrator];
        let category = category.choice(&categories.map(|category| (category.name(), category)))?;
        Ok(Spec { category, type_id: type_id.count()? })
    };
    let specs = types.items()?.map(read).collect::<Result<Vec<_>, ApiError>>()?;
    if specs.is_empty() {
        return Err(types.invalid("an association needs at least one type"));
    }
    Ok(specs)
}

/// The type that `spec` names, which must start from `from`.
fn resolve(spec: Spec, from: ObjectType, hubspot: &HubSpot) -> Result<LinkType<'_>, ApiError> {
    let Spec { category, type_id } = spec;
    if category == Category::HubSpot && UNSERVED_TYPE_IDS.contains(&type_id) {
        return Err(ApiError::unimplemented("associations with payments or payment links"));
    }
    let found = hubspot.link_type(spec).ok_or_else(|| unknown_type(category, type_id, from))?;
    if found.direction.from != from {
        return Err(ApiError::validation(format!(
            "invalid from object type {} for associations to be created. expected: {}. \
             For definition {}-{type_id}",
            found.direction.from.type_id(),
            from.type_id(),
            u8::from(category == Category::User),
        )));
    }
    Ok(found)
}

/// The label of each type, or `None` for the default type. Each must go in this direction.
pub(super) fn label_keys(
    specs: &[Spec],
    direction: Direction,
    hubspot: &HubSpot,
) -> Result<Vec<Option<TypeId>>, ApiError> {
    let key = |spec: &Spec| match resolve(*spec, direction.from, hubspot)? {
        found if found.direction == direction => Ok(found.label_key()),
        _ => Err(unknown_type(spec.category, spec.type_id, direction.from)),
    };
    specs.iter().map(key).collect()
}

/// The records with these ids, if they may be linked.
pub(super) fn linkable_pair(
    direction: Direction,
    [from, to]: [&str; 2],
    hubspot: &HubSpot,
    call: &Call<'_>,
) -> Result<[RecordKey; 2], ApiError> {
    let from = linkable(direction.from, from, hubspot, call)?;
    let to = linkable(direction.to, to, hubspot, call)?;
    for (one, other) in [(from, to), (to, from)] {
        refuse_cpq(one.kind, hubspot.active(other), other)?;
    }
    Ok([from, to])
}

/// A record that exists, or that will come to exist when it is linked.
fn linkable(
    kind: ObjectType,
    id: &str,
    hubspot: &HubSpot,
    call: &Call<'_>,
) -> Result<RecordKey, ApiError> {
    let can_appear =
        |key| kind.info().is_parent && call.creates_parents() && !hubspot.is_taken(key);
    let key = parse_id(id).map(|id| RecordKey::new(kind, id));
    key.filter(|key| hubspot.active(*key).is_some() || can_appear(*key)).ok_or_else(|| {
        let complaint = format!("{}={} is not valid", kind.upper_case(), excerpt(id));
        invalid_associations().with_context("INVALID_OBJECT_IDS", [complaint])
    })
}

fn refuse_cpq(
    kind: ObjectType,
    other: Option<&Record>,
    name: impl Display,
) -> Result<(), ApiError> {
    let is_cpq = |record: &Record| record.get(TEMPLATE_TYPE) == Some(CPQ_QUOTE);
    if kind == ObjectType::Fee && other.is_some_and(is_cpq) {
        let message = format!("Fees cannot be associated with CPQ quotes, and {name} is one.");
        return Err(ApiError::validation(message));
    }
    Ok(())
}

/// Links two records that passed the checks, with exactly these labels.
pub(crate) fn link(
    hubspot: &mut HubSpot,
    one: RecordKey,
    other: RecordKey,
    labels: Labels,
    call: &Call<'_>,
) {
    for key in [one, other] {
        if hubspot.active(key).is_none() {
            hubspot.save(key, Edit::of(Record::placeholder(key, false, call.now)));
        }
    }
    hubspot.put_link(one, other, labels);
}

/// Takes a label off a link. Without its default type, which is `None`, there is no link at all.
pub(super) fn remove_type(
    hubspot: &mut HubSpot,
    [one, other]: [RecordKey; 2],
    label: Option<TypeId>,
) {
    match (label, hubspot.link(one, other).cloned()) {
        (Some(label), Some(mut labels)) => {
            labels.remove(&label);
            hubspot.put_link(one, other, labels);
        }
        _ => hubspot.remove_link(one, other),
    }
}

fn invalid_associations() -> ApiError {
    ApiError::validation("One or more associations are invalid")
}

pub(super) fn unknown_type(
    category: Category,
    type_id: impl Display,
    from: ObjectType,
) -> ApiError {
    let known = Direction::all().filter(|direction| direction.from == from).map(|direction| {
        format!("{} to {}", direction.default_type().spec.type_id, direction.to.plural())
    });
    let reason = format!(
        "the HUBSPOT_DEFINED types from {} are {}; fixtures can define USER_DEFINED types",
        from.plural(),
        Vec::from_iter(known).join(", ")
    );
    let spec = format!("{}={type_id}", category.name());
    let complaint = format!("{spec} is not a valid association definition id");
    invalid_associations()
        .with_context("associationSpec", [spec])
        .with_context("INVALID_ASSOCIATION_TYPE_ID", [complaint])
        .because(reason)
}

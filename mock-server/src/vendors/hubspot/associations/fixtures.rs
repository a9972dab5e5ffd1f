//! Labels and links in a fixtures file.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::models::{Direction, Label, TypeId};
use crate::json::{Problem, for_each_in};
use crate::vendors::hubspot::objects::models::records::RecordKey;
use crate::vendors::hubspot::objects::models::types::ObjectType;
use crate::vendors::hubspot::store::HubSpot;
use crate::vendors::hubspot::wire::ids::FixtureId;
use crate::vendors::hubspot::wire::scalars;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub(crate) struct LabelFixture {
    #[serde(default = "ObjectType::default_in_fixtures")]
    from: ObjectType,
    to: ObjectType,
    label: String,
    #[serde(deserialize_with = "scalars::whole_number")]
    type_id: TypeId,
    #[serde(deserialize_with = "scalars::whole_number")]
    inverse_type_id: TypeId,
}

impl LabelFixture {
    pub(crate) fn add_to(self, hubspot: &mut HubSpot) -> Result<(), Problem> {
        let Self { from, to, label, type_id, inverse_type_id } = self;
        hubspot.define_label(type_id, Label { from, to, label, inverse_type_id })
    }
}

/// A record's `associations`.
pub(crate) type LinkFixtures = BTreeMap<ObjectType, LinkList>;

#[derive(Deserialize)]
pub(crate) struct LinkList {
    results: Vec<LinkFixture>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct LinkFixture {
    id: FixtureId,
    r#type: Option<String>,
}

pub(crate) fn add_links(
    hubspot: &mut HubSpot,
    from: RecordKey,
    links: LinkFixtures,
) -> Result<(), Problem> {
    links.into_iter().try_for_each(|(to, list)| {
        let place = format!("associations.{}.results", to.plural());
        for_each_in(&place, list.results, |link| link.add_to(hubspot, from, to))
    })
}

impl LinkFixture {
    fn add_to(self, hubspot: &mut HubSpot, from: RecordKey, to: ObjectType) -> Result<(), Problem> {
        let (other, from_type) = (RecordKey::new(to, self.id.0), from.kind.singular());
        if Direction::between(from.kind, to).is_none() {
            let (from, to) = (from.kind.plural(), to.plural());
            return Err(Problem::new(format!("{from} cannot be linked to {to}")));
        }
        if hubspot.active(from).is_none() {
            return Err(Problem::new(format!("an archived {from_type} has no associations")));
        }
        if hubspot.active(other).is_none() {
            let cause =
                format!("{other} does not exist or is archived; add it under `{}`", to.plural());
            return Err(Problem::at("id", cause));
        }
        let mut labels = hubspot.link(from, other).cloned().unwrap_or_default();
        if let Some(name) =
            self.r#type.filter(|name| !name.starts_with(&format!("{from_type}_to_")))
        {
            labels.insert(hubspot.label_named(from.kind, to, &name).ok_or_else(|| {
                let cause = format!("the label {name:?} is not defined in `association_labels`");
                Problem::at("type", cause)
            })?);
        }
        hubspot.put_link(from, other, labels);
        Ok(())
    }
}

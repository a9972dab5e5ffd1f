//! HubSpot's records. Archived fees have a table of their own, so that neither list scans the other.

use std::collections::BTreeSet;

use chrono::{DateTime, TimeDelta, Utc};
use serde::{Deserialize, Serialize};

use super::Id;
use super::associations::{Label, Parent, ParentKind, TypeId};
use super::fee::Fee;
use super::properties::{BUILT_IN, Property, SYSTEM};
use crate::framework::{Counter, Index, Keyring, Table, tables};
use crate::json::Problem;

const FEES: &str = "fees";
const ARCHIVED: &str = "archived_fees";
const LINKS: &str = "associations";
const LABELS: &str = "association_labels";
const PROPERTIES: &str = "properties";
const ARCHIVE_KEEPS: TimeDelta = TimeDelta::days(90);

/// The labels on a link, by their type ids from the fee's side. Every link has the default type.
pub(super) type Labels = BTreeSet<TypeId>;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct ParentRecord {
    pub(super) cpq: bool,
}

tables! {
    pub(crate) struct HubSpot {
        fees: Table<Id, Fee>,
        archived_fees: Table<Id, Fee>,
        associations: Table<(Id, Parent), Labels>,
        association_labels: Table<TypeId, Label>,
        properties: Table<String, Property>,
        counters: Counter,
        pub(super) parents: Table<Parent, ParentRecord>,
        pub(super) keyring: Keyring,
        links_by_parent: Index<(Parent, Id)>,
        archived_by_age: Index<(DateTime<Utc>, Id)>,
    }
}

impl HubSpot {
    pub(super) fn check_and_index(&mut self) -> Result<(), Problem> {
        for (name, property) in self.properties.iter() {
            property.check_definition(name).map_err(|problem| problem.within(PROPERTIES))?;
        }
        for (type_id, label) in self.association_labels.iter() {
            label
                .check_definition(*type_id, self.association_labels.range(..*type_id))
                .map_err(|problem| problem.within(LABELS))?;
        }
        for (table, archived) in [(FEES, false), (ARCHIVED, true)] {
            for (id, fee) in self.fees(archived).iter() {
                self.check_fee(*id, fee, archived)
                    .map_err(|cause| Problem::at(table, format!("fee {id} {cause}")))?;
            }
        }
        for (&(fee, parent), labels) in self.associations.iter() {
            self.check_link(fee, parent, labels).map_err(|cause| {
                Problem::at(LINKS, format!("fee {fee} is linked to {parent}, but {cause}"))
            })?;
            self.links_by_parent.insert((parent, fee));
        }
        for (id, fee) in self.archived_fees.iter() {
            self.archived_by_age.insert((fee.in_archive_since(), *id));
        }
        let last = self.fees.last_key().max(self.archived_fees.last_key());
        self.reserve_fee_id(last.copied().unwrap_or(0))
    }

    pub(super) fn active(&self) -> &Table<Id, Fee> {
        &self.fees
    }

    pub(super) fn fees(&self, archived: bool) -> &Table<Id, Fee> {
        if archived { &self.archived_fees } else { &self.fees }
    }

    pub(super) fn find_fee(&self, id: Id, archived: bool, now: DateTime<Utc>) -> Option<&Fee> {
        let fee = self.fees(archived).get(&id)?;
        (!archived || now - fee.in_archive_since() < ARCHIVE_KEEPS).then_some(fee)
    }

    pub(super) fn next_fee_id(&mut self) -> Id {
        self.counters.next(FEES)
    }

    pub(super) fn reserve_fee_id(&mut self, id: Id) -> Result<(), Problem> {
        self.counters.reserve(FEES, id)
    }

    pub(super) fn put_fee(&mut self, id: Id, fee: Fee) {
        if fee.archived_at.is_some() {
            self.archived_by_age.insert((fee.in_archive_since(), id));
            self.archived_fees.insert(id, fee);
        } else {
            self.fees.insert(id, fee);
        }
    }

    /// Archives a fee, if there is one, and removes its links.
    pub(super) fn archive(&mut self, id: Id, now: DateTime<Utc>) {
        let Some(fee) = self.fees.get(&id).cloned() else { return };
        for kind in ParentKind::ALL {
            let parents: Vec<Parent> = self.parents_of(id, kind, 0).map(|link| link.0).collect();
            parents.into_iter().for_each(|parent| self.unlink(id, parent));
        }
        self.fees.remove(&id);
        self.put_fee(id, Fee { archived_at: Some(now), ..fee });
    }

    pub(super) fn purge_archive(&mut self, now: DateTime<Utc>) {
        while let Some(&(since, id)) = self.archived_by_age.first()
            && now - since >= ARCHIVE_KEEPS
        {
            self.archived_by_age.remove(&(since, id));
            self.archived_fees.remove(&id);
        }
    }

    pub(super) fn property(&self, name: &str) -> Option<&Property> {
        BUILT_IN.get(name).or_else(|| self.properties.get(name))
    }

    pub(super) fn define_property(&mut self, name: &str, new: Property) -> Result<(), Problem> {
        new.check_definition(name)?;
        if self.properties.contains_key(name) {
            return Err(Problem::new(format!("the property {name:?} is already defined")));
        }
        self.properties.insert(name.to_owned(), new);
        Ok(())
    }

    pub(super) fn labels(&self) -> &Table<TypeId, Label> {
        &self.association_labels
    }

    pub(super) fn define_label(&mut self, type_id: TypeId, label: Label) -> Result<(), Problem> {
        label.check_definition(type_id, self.association_labels.iter())?;
        self.association_labels.insert(type_id, label);
        Ok(())
    }

    pub(super) fn link(&self, fee: Id, parent: Parent) -> Option<&Labels> {
        self.associations.get(&(fee, parent))
    }

    /// A fee's links to one kind of parent, from the id `first` on.
    pub(super) fn parents_of(
        &self,
        fee: Id,
        kind: ParentKind,
        first: Id,
    ) -> impl Iterator<Item = (Parent, &Labels)> {
        let range = (fee, Parent { kind, id: first })..=(fee, Parent { kind, id: Id::MAX });
        self.associations.range(range).map(|((_, parent), labels)| (*parent, labels))
    }

    /// A parent's links, from the fee id `first` on.
    pub(super) fn fees_of(&self, parent: Parent, first: Id) -> impl Iterator<Item = (Id, &Labels)> {
        let keys = self.links_by_parent.range((parent, first)..=(parent, Id::MAX));
        keys.filter_map(move |(_, fee)| Some((*fee, self.link(*fee, parent)?)))
    }

    /// Links the two with exactly these labels. A parent that is unknown comes to exist.
    pub(super) fn put_link(&mut self, fee: Id, parent: Parent, labels: Labels) {
        if !self.parents.contains_key(&parent) {
            self.parents.insert(parent, ParentRecord::default());
        }
        self.associations.insert((fee, parent), labels);
        self.links_by_parent.insert((parent, fee));
    }

    /// Links the two, keeping the labels that they have.
    pub(super) fn add_link(&mut self, fee: Id, parent: Parent, label: Option<TypeId>) {
        let mut labels = self.link(fee, parent).cloned().unwrap_or_default();
        labels.extend(label);
        self.put_link(fee, parent, labels);
    }

    pub(super) fn unlink(&mut self, fee: Id, parent: Parent) {
        self.associations.remove(&(fee, parent));
        self.links_by_parent.remove(&(parent, fee));
    }

    fn check_fee(&self, id: Id, fee: &Fee, archived: bool) -> Result<(), String> {
        let is_writable = |name: &str| self.property(name).is_some() && !SYSTEM.contains(&name);
        if fee.archived_at.is_some() != archived {
            Err(format!("must have `archived_at` exactly if it is in {ARCHIVED}"))
        } else if archived && self.fees.contains_key(&id) {
            Err(format!("is in {FEES} too"))
        } else if let Some(name) = fee.properties.keys().find(|name| !is_writable(name)) {
            Err(format!("has the property {name:?}, which is undefined or read-only"))
        } else {
            Ok(())
        }
    }

    fn check_link(&self, fee: Id, parent: Parent, labels: &Labels) -> Result<(), String> {
        let is_defined =
            |id| self.association_labels.get(id).is_some_and(|label| label.to == parent.kind);
        if !self.fees.contains_key(&fee) {
            Err("no active fee has that id".to_owned())
        } else if !self.parents.contains_key(&parent) {
            Err(format!("{parent} does not exist"))
        } else if let Some(type_id) = labels.iter().find(|id| !is_defined(id)) {
            Err(format!("the label {type_id} is not defined for it"))
        } else {
            Ok(())
        }
    }
}

//! The queries and writes on entities and groups.

use super::models::Owner;
use crate::vendors::addepar::store::Addepar;

impl Addepar {
    pub(crate) fn has_owner(&self, owner: Owner) -> bool {
        match owner {
            Owner::Entity(id) => self.entities.contains_key(&id),
            Owner::Group(id) => self.groups.contains_key(&id),
        }
    }

    pub(crate) fn add_owner(&mut self, owner: Owner) {
        match owner {
            _ if self.has_owner(owner) => {}
            Owner::Entity(id) => self.entities.insert(id, ()),
            Owner::Group(id) => self.groups.insert(id, ()),
        }
    }
}

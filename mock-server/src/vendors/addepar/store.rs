//! Addepar's records. A link is stored on its schedule, and indexed from its fee.

use super::fees::model::{Fee, FeeAttributes};
use super::schedules::model::Schedule;
use super::{FEES, Id, SCHEDULES};
use crate::framework::{Counter, Index, Keyring, Table, tables};
use crate::json::{Object, Problem};

pub(super) const TIERS: &str = "rate_tiers";

tables! {
    pub(crate) struct Addepar {
        pub(super) fees: Table<Id, Fee>,
        fee_schedules: Table<Id, Schedule>,
        pub(super) counters: Counter,
        pub(super) keyring: Keyring,
        /// Firm ids that fixtures added. They all see the same records.
        pub(super) firms: Table<Id, ()>,
        /// (fee, schedule)
        links: Index<(Id, Id)>,
        /// (name, schedule). Only fixtures can give two schedules one name.
        names: Index<(String, Id)>,
    }
}

impl Addepar {
    pub(super) fn check_and_index(&mut self) -> Result<(), Problem> {
        for (id, schedule) in self.fee_schedules.iter() {
            if let Some(fee) = schedule.fees.iter().find(|fee| !self.fees.contains_key(fee)) {
                return Err(Problem::at(
                    SCHEDULES,
                    format!("schedule {id} links to fee {fee}, which does not exist"),
                ));
            }
            index(&mut self.links, &mut self.names, *id, schedule);
        }
        self.counters.reserve(FEES, self.fees.last_key().copied().unwrap_or(0))?;
        self.counters.reserve(SCHEDULES, self.fee_schedules.last_key().copied().unwrap_or(0))
    }

    pub(super) fn schedules(&self) -> &Table<Id, Schedule> {
        &self.fee_schedules
    }

    pub(super) fn schedules_of(&self, fee: Id) -> impl Iterator<Item = Id> {
        self.links.range((fee, Id::MIN)..=(fee, Id::MAX)).map(|(_, schedule)| *schedule)
    }

    pub(super) fn has_schedule_named(&self, name: &str) -> bool {
        self.names
            .range((name.to_owned(), Id::MIN)..)
            .next()
            .is_some_and(|(taken, _)| taken == name)
    }

    /// Stores a fee with its defaults, and with an id on each tier that lacks one.
    pub(super) fn put_fee(
        &mut self,
        id: Id,
        mut attributes: FeeAttributes,
        other_attributes: Object,
    ) {
        attributes.fill_defaults();
        for tier in attributes.tiers_mut() {
            tier.id.get_or_insert_with(|| self.counters.next(TIERS));
        }
        self.fees.insert(id, Fee::new(attributes, other_attributes));
    }

    pub(super) fn put_schedule(&mut self, id: Id, schedule: Schedule) {
        self.remove_schedule(id);
        index(&mut self.links, &mut self.names, id, &schedule);
        self.fee_schedules.insert(id, schedule);
    }

    pub(super) fn remove_schedule(&mut self, id: Id) {
        let Some(schedule) = self.fee_schedules.get(&id) else { return };
        schedule.fees.iter().for_each(|fee| self.links.remove(&(*fee, id)));
        self.names.remove(&(schedule.name().to_owned(), id));
        self.fee_schedules.remove(&id);
    }
}

fn index(
    links: &mut Index<(Id, Id)>,
    names: &mut Index<(String, Id)>,
    id: Id,
    schedule: &Schedule,
) {
    schedule.fees.iter().for_each(|fee| links.insert((*fee, id)));
    names.insert((schedule.name().to_owned(), id));
}

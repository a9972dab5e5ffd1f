//! Addepar's tables. The queries and writes on each are in the folder of its kind of record.

use super::fee_schedules::models::{NameKey, Schedule};
use super::fees::models::Fee;
use super::info::{FEES, SCHEDULES};
use super::wire::ids::Id;
use crate::framework::{Counter, Index, Keyring, Table, tables};
use crate::json::Problem;

tables! {
    pub(crate) struct Addepar {
        pub(super) fees: Table<Id, Fee>,
        pub(super) fee_schedules: Table<Id, Schedule>,
        pub(super) counters: Counter,
        pub(super) keyring: Keyring,
        /// Firm ids that fixtures added. They all see the same records.
        pub(super) firms: Table<Id, ()>,
        /// (fee, schedule). A link is stored on its schedule.
        pub(super) schedules_by_fee: Index<(Id, Id)>,
        /// Only fixtures can give two schedules one name.
        pub(super) schedules_by_name: Index<(NameKey, Id)>,
    }
}

pub(super) fn rebuild_indexes(addepar: &mut Addepar) -> Result<(), Problem> {
    addepar.index_stored_schedules()?;
    let last_ids = [(FEES, addepar.fees.last_key()), (SCHEDULES, addepar.fee_schedules.last_key())];
    last_ids
        .into_iter()
        .try_for_each(|(kind, id)| addepar.counters.reserve(kind, id.copied().unwrap_or(0)))
}

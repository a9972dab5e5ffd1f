//! Bringing stored rows up to the current format.

use super::fixtures::seed_parents;
use super::info::{ENTITIES, GROUPS};
use super::store::Addepar;
use crate::framework::{StoredRow, StoredRows};
use crate::json::Problem;

pub(super) fn migrate(rows: &mut StoredRows, version: u64) -> Result<(), Problem> {
    // Version 1 had no entities or groups, and nothing can be billed without them.
    if version < 2 {
        let mut parents = Addepar::default();
        seed_parents(&mut parents)?;
        for (name, table) in [(ENTITIES, &parents.entities), (GROUPS, &parents.groups)] {
            let added = table.iter().map(|(id, ())| StoredRow::encode(id, &()));
            rows.entry(name.to_owned()).or_insert(added.collect::<Result<_, _>>()?);
        }
    }
    Ok(())
}

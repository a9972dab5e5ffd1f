//! The stored format. An export and a data directory hold the same rows, and load the same way.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::clock::ClockState;
use super::state::State;
use crate::json::{Problem, decode_text, decode_wrapped};
use crate::kit::{Row, StoredTable};
use crate::{Error, Settings};

/// Raise it, with a migration, whenever an older release could not read what this one writes.
pub(crate) const FORMAT_VERSION: u64 = 1;
/// The levels of JSON around a row's value. Were they counted, a record that fitted the limit as a
/// fixture could give an export that does not import.
const WRAPPING: usize = 5;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Snapshot {
    pub(crate) format_version: u64,
    pub(crate) clock: ClockState,
    pub(crate) settings: Settings,
    /// Rows by vendor and table.
    pub(crate) vendors: BTreeMap<String, BTreeMap<String, Vec<SnapshotRow>>>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SnapshotRow {
    key: Box<RawValue>,
    value: Box<RawValue>,
}

impl SnapshotRow {
    pub(crate) fn new(key: String, value: String) -> serde_json::Result<Self> {
        Ok(Self { key: RawValue::from_string(key)?, value: RawValue::from_string(value)? })
    }
}

/// Rows of one table.
pub(crate) struct TableRows {
    pub(crate) vendor: &'static str,
    pub(crate) table: &'static str,
    pub(crate) rows: Vec<Row>,
}

pub(crate) fn check_format_version(version: u64) -> Result<(), Error> {
    match version {
        FORMAT_VERSION => Ok(()),
        0 => Err(Error::invalid("format_version 0 does not exist")),
        _ => Err(Error::invalid(format!(
            "format_version {version} is newer than {FORMAT_VERSION}, the newest that this release reads; upgrade feekit-mock"
        ))),
    }
}

pub(crate) fn unencodable(error: serde_json::Error) -> Error {
    Error::invalid(format!("the state cannot be written as JSON: {error}"))
}

impl State {
    pub(crate) fn rows(
        &mut self,
        select: fn(&dyn StoredTable) -> serde_json::Result<Vec<Row>>,
    ) -> Result<Vec<TableRows>, Error> {
        let mut tables = Vec::new();
        for hosted in &mut self.vendors {
            let vendor = hosted.about().name;
            for (table, stored) in hosted.tables() {
                tables.push(TableRows {
                    vendor,
                    table,
                    rows: select(stored).map_err(unencodable)?,
                });
            }
        }
        Ok(tables)
    }

    pub(crate) fn export(&mut self) -> Result<String, Error> {
        let mut vendors: BTreeMap<String, BTreeMap<String, Vec<SnapshotRow>>> = BTreeMap::new();
        for TableRows { vendor, table, rows } in self.rows(|table| table.all_rows())? {
            let rows =
                rows.into_iter().filter_map(|(key, value)| Some(SnapshotRow::new(key, value?)));
            let rows = rows.collect::<Result<_, _>>().map_err(unencodable)?;
            vendors.entry(vendor.to_owned()).or_default().insert(table.to_owned(), rows);
        }
        let snapshot = Snapshot {
            format_version: FORMAT_VERSION,
            clock: self.clock,
            settings: self.settings.clone(),
            vendors,
        };
        serde_json::to_string(&snapshot).map_err(unencodable)
    }

    pub(crate) fn import(document: &[u8]) -> Result<Self, Error> {
        // The version comes first, as a newer document may differ in any other way.
        #[derive(Deserialize)]
        struct Versioned {
            format_version: u64,
        }
        let text = decode_text(document)?;
        check_format_version(decode_wrapped::<Versioned>(&text, WRAPPING)?.format_version)?;
        let mut state = Self::from_snapshot(decode_wrapped(&text, WRAPPING)?)?;
        state.commit();
        Ok(state)
    }

    /// What it adds to the snapshot is left pending, for the caller to store and commit.
    pub(crate) fn from_snapshot(snapshot: Snapshot) -> Result<Self, Error> {
        let mut state = Self::without_records(snapshot.clock, snapshot.settings.checked()?);
        // A vendor that the writer did not have still needs its parent records.
        for vendor in state
            .vendors
            .iter_mut()
            .filter(|vendor| !snapshot.vendors.contains_key(vendor.about().name))
        {
            vendor.seed(false, snapshot.clock.now())?;
        }
        for (name, tables) in snapshot.vendors {
            let vendor = state.vendor(&name).map_err(|problem| problem.within("vendors"))?;
            load_tables(vendor.tables(), tables)
                .and_then(|()| vendor.restore())
                .map_err(|problem| problem.within(format!("vendors.{name}")))?;
        }
        Ok(state)
    }
}

fn load_tables(
    mut targets: Vec<(&str, &mut dyn StoredTable)>,
    tables: BTreeMap<String, Vec<SnapshotRow>>,
) -> Result<(), Problem> {
    for (name, rows) in tables {
        let target = targets.iter_mut().find(|(known, _)| *known == name);
        let (_, table) = target.ok_or_else(|| Problem::at(&name, "unknown table"))?;
        for (index, row) in rows.into_iter().enumerate() {
            table
                .load_row(row.key.get(), row.value.get())
                .map_err(|problem| problem.within(format!("{name}[{index}]")))?;
        }
    }
    Ok(())
}

//! Rewrites rows of format version 1, in which only fees were records, and each held its history.

use std::collections::BTreeMap;

use chrono::{DateTime, Utc};
use serde::Deserialize;

use super::associations::models::Labels;
use super::objects::models::records::{Edit, Record, RecordKey, ShownVersion};
use super::objects::models::types::ObjectType;
use super::properties::models::CustomProperty;
use super::wire::ids::Id;
use crate::framework::{StoredRow, StoredRows};
use crate::json::{Problem, for_each_in};

/// The template of `parents.json`, which version 1 did not have.
const BUILT_IN_TEMPLATE: Id = 888_888;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FeeOfVersion1 {
    /// Oldest first.
    properties: BTreeMap<String, Vec<ShownVersion<'static>>>,
    created_at: DateTime<Utc>,
    updated_at: DateTime<Utc>,
    archived_at: Option<DateTime<Utc>>,
    loaded_at: Option<DateTime<Utc>>,
    url: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct ParentOfVersion1 {
    cpq: bool,
}

pub(super) fn migrate(
    rows: &mut StoredRows,
    _version: u64,
    now: DateTime<Utc>,
) -> Result<(), Problem> {
    let mut migrated = StoredRows::new();
    for (table, old_rows) in std::mem::take(rows) {
        if table == "parents" {
            for_each_in(&table, old_rows, |row| parent(&row, now, &mut migrated))?;
        } else {
            migrated.entry(table.clone()).or_default();
            for_each_in(&table, old_rows, |row| row_of(&table, row, &mut migrated))?;
        }
    }
    let template = RecordKey::new(ObjectType::QuoteTemplate, BUILT_IN_TEMPLATE);
    add_placeholder(template, false, now, &mut migrated)?;
    *rows = migrated;
    Ok(())
}

fn row_of(table: &str, row: StoredRow, migrated: &mut StoredRows) -> Result<(), Problem> {
    let row = match table {
        "fees" | "archived_fees" => fee(&row, migrated)?,
        "associations" => {
            let ((fee, parent), labels): ((Id, RecordKey), Labels) = row.decode()?;
            StoredRow::encode(&(RecordKey::new(ObjectType::Fee, fee), parent), &labels)?
        }
        "properties" => {
            let (name, property): (String, CustomProperty) = row.decode()?;
            StoredRow::encode(&(ObjectType::Fee, name), &property)?
        }
        _ => row,
    };
    add(migrated, table, row);
    Ok(())
}

/// The fee with its current values. The earlier values go to their own table.
fn fee(row: &StoredRow, migrated: &mut StoredRows) -> Result<StoredRow, Problem> {
    let (id, old): (Id, FeeOfVersion1) = row.decode()?;
    let FeeOfVersion1 { properties, created_at, updated_at, archived_at, loaded_at, url } = old;
    let key = RecordKey::new(ObjectType::Fee, id);
    let mut edit =
        Edit::of(Record { updated_at, archived_at, loaded_at, url, ..Record::new(created_at) });
    for (name, versions) in properties {
        versions.into_iter().for_each(|version| edit.push(&name, version.into()));
        for (position, (name, version)) in edit.replaced.drain(..).enumerate() {
            add(migrated, "earlier_values", StoredRow::encode(&(key, name, position), &version)?);
        }
    }
    StoredRow::encode(&id, &edit.record)
}

/// A quote or an invoice was only an id, and becomes a draft.
fn parent(row: &StoredRow, now: DateTime<Utc>, migrated: &mut StoredRows) -> Result<(), Problem> {
    let (key, ParentOfVersion1 { cpq }) = row.decode::<RecordKey, _>()?;
    add_placeholder(key, cpq, now, migrated)
}

fn add_placeholder(
    key: RecordKey,
    is_cpq: bool,
    now: DateTime<Utc>,
    migrated: &mut StoredRows,
) -> Result<(), Problem> {
    let record = Record::placeholder(key, is_cpq, now);
    add(migrated, key.kind.table(false), StoredRow::encode(&key.id, &record)?);
    Ok(())
}

fn add(rows: &mut StoredRows, table: &str, row: StoredRow) {
    rows.entry(table.to_owned()).or_default().push(row);
}

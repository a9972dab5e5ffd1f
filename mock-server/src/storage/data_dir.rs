//! A data directory: one redb file for all sandboxes, whose names are keys and never paths.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};

use parking_lot::Mutex;
use redb::backends::InMemoryBackend;
use redb::{
    Database, ReadableDatabase, ReadableTable, StorageBackend, TableDefinition, WriteTransaction,
};

use super::{Storage, Write};
use crate::engine::snapshot::{
    FORMAT_VERSION, Snapshot, SnapshotRow, TableRows, check_format_version,
};
use crate::{Error, ErrorKind};

const STORE_FILE: &str = "state.redb";
const LOCK_FILE: &str = "lock";
const CACHE_BYTES: usize = 16 << 20;

const META: TableDefinition<&str, u64> = TableDefinition::new("meta");
/// By name, `[clock, settings]` as JSON.
const SANDBOXES: TableDefinition<&str, &str> = TableDefinition::new("sandboxes");
/// By sandbox, vendor, table and key, the value. Key and value are the JSON of an export's row.
const ROWS: TableDefinition<(&str, &str, &str, &str), &str> = TableDefinition::new("rows");

type Failure = Box<dyn std::error::Error>;

pub(crate) struct DataDir {
    path: PathBuf,
    /// `None` until the first write, and after a failed one, when redb must be reopened.
    database: Mutex<Option<Database>>,
    /// Keeps other processes out, also while the store is closed.
    _lock: File,
}

impl DataDir {
    /// Opens the directory, making it if needed, and reads every sandbox in it.
    pub(crate) fn open(path: &Path) -> Result<(Self, BTreeMap<String, Snapshot>), Error> {
        let unusable = |cause| failure(path, "cannot be used", cause);
        fs::create_dir_all(path).map_err(unusable)?;
        let lock = File::options()
            .create(true)
            .append(true)
            .open(path.join(LOCK_FILE))
            .map_err(unusable)?;
        lock.try_lock().map_err(|error| match error {
            TryLockError::WouldBlock => {
                failure(path, "is in use", "another feekit-mock has it open")
            }
            TryLockError::Error(cause) => unusable(cause),
        })?;
        if !path.join(STORE_FILE).try_exists().map_err(unusable)? {
            create_store(path).map_err(|cause| failure(path, "cannot be written", cause))?;
        }

        let damaged = |cause: Failure| {
            failure(path, &format!("has a damaged or unreadable {STORE_FILE}"), cause)
        };
        let database = open_copy(path).map_err(damaged)?;
        check_format_version(format_version(&database).map_err(damaged)?)
            .map_err(|newer| failure(path, "cannot be read", newer))?;
        let sandboxes = read_sandboxes(&database).map_err(damaged)?;
        Ok((Self { path: path.to_owned(), database: Mutex::new(None), _lock: lock }, sandboxes))
    }

    fn transact(
        &self,
        change: impl FnOnce(&WriteTransaction) -> Result<(), Failure>,
    ) -> Result<(), Error> {
        let mut slot = self.database.lock();
        let attempt = || {
            let database = slot.take().map_or_else(|| open_store(&self.path), Ok)?;
            commit(&database, change)?;
            *slot = Some(database);
            Ok(())
        };
        attempt().map_err(|cause: Failure| {
            let error = failure(&self.path, "cannot be written, so nothing was changed", cause);
            tracing::error!("{error}");
            error
        })
    }
}

impl Storage for DataDir {
    fn write(&self, sandbox: &str, change: &Write<'_>) -> Result<(), Error> {
        self.transact(|transaction| {
            if change.replace {
                remove_rows(transaction, sandbox)?;
            }
            if let Some(switches) = &change.switches {
                transaction
                    .open_table(SANDBOXES)?
                    .insert(sandbox, &*serde_json::to_string(switches)?)?;
            }
            let mut stored = transaction.open_table(ROWS)?;
            for TableRows { vendor, table, rows } in &change.tables {
                for (key, value) in rows {
                    let key = (sandbox, *vendor, *table, key.as_str());
                    match value {
                        Some(value) => stored.insert(key, value.as_str())?,
                        None => stored.remove(key)?,
                    };
                }
            }
            Ok(())
        })
    }

    fn remove(&self, sandbox: &str) -> Result<(), Error> {
        self.transact(|transaction| {
            transaction.open_table(SANDBOXES)?.remove(sandbox)?;
            remove_rows(transaction, sandbox)
        })
    }
}

fn failure(path: &Path, what: &str, cause: impl Display) -> Error {
    Error::new(ErrorKind::Storage, format!("the data directory {} {what}: {cause}", path.display()))
}

/// Makes the store under another name, so that an empty or half-made one is always damage.
fn create_store(directory: &Path) -> Result<(), Failure> {
    let draft = directory.join(STORE_FILE).with_extension("new");
    File::create(&draft)?;
    commit(&Database::create(&draft)?, |transaction| {
        transaction.open_table(META)?.insert("format_version", FORMAT_VERSION)?;
        transaction.open_table(SANDBOXES)?;
        transaction.open_table(ROWS)?;
        Ok(())
    })?;
    fs::rename(draft, directory.join(STORE_FILE))?;
    #[cfg(unix)]
    File::open(directory)?.sync_all()?;
    Ok(())
}

fn store_options() -> redb::Builder {
    let mut builder = Database::builder();
    builder.set_cache_size(CACHE_BYTES).set_check_integrity_on_open(true);
    builder
}

fn open_store(directory: &Path) -> Result<Database, Failure> {
    Ok(store_options().open(directory.join(STORE_FILE))?)
}

/// redb writes to a file that it opens, and cannot open a crashed one read-only. Reading a copy in
/// memory leaves a store that turns out to be damaged, or too new, exactly as it was.
fn open_copy(directory: &Path) -> Result<Database, Failure> {
    let bytes = fs::read(directory.join(STORE_FILE))?;
    if bytes.is_empty() {
        return Err("it is empty".into());
    }
    let copy = InMemoryBackend::new();
    copy.set_len(bytes.len() as u64)?;
    copy.write(0, &bytes)?;
    drop(bytes);
    Ok(store_options().create_with_backend(copy)?)
}

fn commit(
    database: &Database,
    change: impl FnOnce(&WriteTransaction) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut transaction = database.begin_write()?;
    // With one phase, damage to the last commit looks like a crash, and redb silently undoes it.
    transaction.set_two_phase_commit(true);
    change(&transaction)?;
    Ok(transaction.commit()?)
}

fn remove_rows(transaction: &WriteTransaction, sandbox: &str) -> Result<(), Failure> {
    let next_name = format!("{sandbox}\0");
    let range = (sandbox, "", "", "")..(next_name.as_str(), "", "", "");
    Ok(transaction.open_table(ROWS)?.retain_in(range, |_, _| false)?)
}

fn format_version(database: &Database) -> Result<u64, Failure> {
    let meta = database.begin_read()?.open_table(META)?;
    Ok(meta.get("format_version")?.ok_or("it has no format_version")?.value())
}

fn read_sandboxes(database: &Database) -> Result<BTreeMap<String, Snapshot>, Failure> {
    let transaction = database.begin_read()?;
    let mut sandboxes = BTreeMap::new();
    for entry in transaction.open_table(SANDBOXES)?.iter()? {
        let (name, switches) = entry?;
        let (clock, settings) = serde_json::from_str(switches.value())?;
        let snapshot =
            Snapshot { format_version: FORMAT_VERSION, clock, settings, vendors: BTreeMap::new() };
        sandboxes.insert(name.value().to_owned(), snapshot);
    }
    for entry in transaction.open_table(ROWS)?.iter()? {
        let (key, value) = entry?;
        let (sandbox, vendor, table, key) = key.value();
        let snapshot = sandboxes.get_mut(sandbox).ok_or("a row belongs to no sandbox")?;
        let rows = snapshot
            .vendors
            .entry(vendor.to_owned())
            .or_default()
            .entry(table.to_owned())
            .or_default();
        rows.push(SnapshotRow::new(key.to_owned(), value.value().to_owned())?);
    }
    Ok(sandboxes)
}

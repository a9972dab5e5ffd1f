//! Typed records that change one at a time. A table remembers what a request changed, which gives
//! every vendor all-or-nothing requests, write-through storage, export and import.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Deref;

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::json::Problem;

/// Reads like a `BTreeMap`, and is written only through methods that can be undone.
#[derive(Clone)]
pub(crate) struct Table<K, V> {
    rows: BTreeMap<K, V>,
    undo: Vec<(K, Option<V>)>,
}

impl<K, V> Default for Table<K, V> {
    fn default() -> Self {
        Self { rows: BTreeMap::new(), undo: Vec::new() }
    }
}

impl<K, V> Deref for Table<K, V> {
    type Target = BTreeMap<K, V>;

    fn deref(&self) -> &Self::Target {
        &self.rows
    }
}

impl<K: Ord + Clone, V> Table<K, V> {
    pub(crate) fn insert(&mut self, key: K, value: V) {
        let before = self.rows.insert(key.clone(), value);
        self.undo.push((key, before));
    }

    pub(crate) fn remove(&mut self, key: &K) {
        if let Some((key, before)) = self.rows.remove_entry(key) {
            self.undo.push((key, Some(before)));
        }
    }
}

/// Something whose changes last only if the request succeeds.
pub(crate) trait Transactional {
    fn commit(&mut self);
    fn roll_back(&mut self);
}

impl<K: Ord, V> Transactional for Table<K, V> {
    fn commit(&mut self) {
        self.undo.clear();
        self.undo.shrink_to(4);
    }

    fn roll_back(&mut self) {
        for (key, before) in std::mem::take(&mut self.undo).into_iter().rev() {
            match before {
                Some(value) => self.rows.insert(key, value),
                None => self.rows.remove(&key),
            };
        }
    }
}

/// A row's key and value as JSON. A removed row has no value.
pub(crate) type Row = (String, Option<String>);

/// A table that is part of the stored format: its keys and values must stay readable for ever.
pub(crate) trait StoredTable: Transactional {
    /// The rows changed since the last commit.
    fn changed_rows(&self) -> serde_json::Result<Vec<Row>>;
    fn all_rows(&self) -> serde_json::Result<Vec<Row>>;
    fn load_row(&mut self, key: &str, value: &str) -> Result<(), Problem>;
}

fn encode<K: Serialize, V: Serialize>(key: &K, value: Option<&V>) -> serde_json::Result<Row> {
    Ok((serde_json::to_string(key)?, value.map(serde_json::to_string).transpose()?))
}

impl<K, V> StoredTable for Table<K, V>
where
    K: Ord + Serialize + DeserializeOwned,
    V: Serialize + DeserializeOwned,
{
    fn changed_rows(&self) -> serde_json::Result<Vec<Row>> {
        let keys: BTreeSet<&K> = self.undo.iter().map(|(key, _)| key).collect();
        keys.into_iter().map(|key| encode(key, self.rows.get(key))).collect()
    }

    fn all_rows(&self) -> serde_json::Result<Vec<Row>> {
        self.rows.iter().map(|(key, value)| encode(key, Some(value))).collect()
    }

    fn load_row(&mut self, key: &str, value: &str) -> Result<(), Problem> {
        let key =
            serde_json::from_str(key).map_err(|error| Problem::at("key", error.to_string()))?;
        let value =
            serde_json::from_str(value).map_err(|error| Problem::at("value", error.to_string()))?;
        match self.rows.insert(key, value) {
            Some(_) => Err(Problem::at("key", "an earlier row has the same key")),
            None => Ok(()),
        }
    }
}

/// A vendor's state, as the tables that it is made of.
pub(crate) trait Store {
    /// The tables that are exported and kept on disk, under names that never change.
    fn tables(&mut self) -> Vec<(&'static str, &mut dyn StoredTable)>;

    /// Tables that are derived from the others.
    fn indexes(&mut self) -> Vec<&mut dyn Transactional> {
        Vec::new()
    }

    /// Fills the indexes after the stored tables were loaded, and refuses rows that disagree.
    fn restore(&mut self) -> Result<(), Problem>;
}

/// Named id counters. An id is never handed out twice, even after its record is deleted.
pub(crate) type Counter = Table<String, u64>;

impl Counter {
    /// The largest id that fixtures or an imported state may use, which leaves room to count on.
    pub(crate) const MAX_GIVEN_ID: u64 = 999_999_999_999_999;

    pub(crate) fn next(&mut self, name: &str) -> u64 {
        let id = self.get(name).map_or(1, |last| last.saturating_add(1));
        self.insert(name.to_owned(), id);
        id
    }

    /// Notes an id that was chosen elsewhere, so that later ones come after it.
    pub(crate) fn reserve(&mut self, name: &str, id: u64) -> Result<(), Problem> {
        let last = self.get(name).copied().unwrap_or(0);
        // What counting has reached is legitimate, unless it leaves no room to go on.
        if id > last.max(Self::MAX_GIVEN_ID) || last > u64::MAX / 2 {
            let (id, max) = (id.max(last), Self::MAX_GIVEN_ID);
            return Err(Problem::new(format!("id {id} is over the limit of {max}")));
        }
        if id > last {
            self.insert(name.to_owned(), id);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_roll_back_restores_the_last_commit() {
        let mut table = Table::<u8, u8>::default();
        table.insert(1, 10);
        table.insert(2, 20);
        table.commit();

        table.insert(1, 11);
        table.insert(1, 12);
        table.remove(&2);
        table.insert(3, 30);
        let row = |key: &str, value: Option<&str>| (key.to_owned(), value.map(str::to_owned));
        assert_eq!(
            table.changed_rows().unwrap(),
            [row("1", Some("12")), row("2", None), row("3", Some("30"))]
        );

        table.roll_back();
        assert_eq!(*table, BTreeMap::from([(1, 10), (2, 20)]));
        assert_eq!(table.changed_rows().unwrap(), []);
    }
}

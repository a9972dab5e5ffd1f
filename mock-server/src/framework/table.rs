//! Ordered maps that remember what a request changed, so that it can be undone or written to disk.
//!
//! They are persistent maps: a clone shares every row with its original, and a write copies only
//! the path to the row that it changes. So a sandbox costs the same whatever it starts with.

use std::borrow::Borrow;
use std::collections::BTreeSet;
use std::ops::RangeBounds;
use std::sync::Arc;

use imbl::OrdMap;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::tables::{AnyTable, Row, StoredRow, TableField, Visit};
use crate::json::Problem;

/// Records by key, which are exported and kept on disk.
pub(crate) struct Table<K, V>(UndoableMap<K, Arc<V>>);

/// Keys that are derived from tables. They are not stored, and are rebuilt after a load.
#[derive(Clone)]
pub(crate) struct Index<K>(UndoableMap<K, ()>);

impl<K: Ord + Clone, V> Table<K, V> {
    pub(crate) fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.0.rows.get(key).map(Arc::as_ref)
    }

    pub(crate) fn contains_key<Q: Ord + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.0.rows.contains_key(key)
    }

    pub(crate) fn len(&self) -> usize {
        self.0.rows.len()
    }

    pub(crate) fn last_key(&self) -> Option<&K> {
        self.0.rows.get_max().map(|(key, _)| key)
    }

    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = (&K, &V)> {
        self.0.rows.iter().map(|(key, value)| (key, &**value))
    }

    pub(crate) fn range<R: RangeBounds<K>>(
        &self,
        keys: R,
    ) -> impl DoubleEndedIterator<Item = (&K, &V)> + use<'_, K, V, R> {
        self.0.rows.range(keys).map(|(key, value)| (key, &**value))
    }

    pub(crate) fn insert(&mut self, key: K, value: V) {
        self.0.insert(key, Arc::new(value));
    }

    pub(crate) fn remove(&mut self, key: &K) {
        self.0.remove(key);
    }
}

impl<K: Ord + Clone> Index<K> {
    pub(crate) fn contains<Q: Ord + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.0.rows.contains_key(key)
    }

    pub(crate) fn first(&self) -> Option<&K> {
        self.0.rows.get_min().map(|(key, ())| key)
    }

    pub(crate) fn range<R: RangeBounds<K>>(
        &self,
        keys: R,
    ) -> impl DoubleEndedIterator<Item = &K> + use<'_, K, R> {
        self.0.rows.range(keys).map(|(key, ())| key)
    }

    pub(crate) fn insert(&mut self, key: K) {
        self.0.insert(key, ());
    }

    pub(crate) fn remove(&mut self, key: &K) {
        self.0.remove(key);
    }
}

impl<K, V> AnyTable for Table<K, V>
where
    K: Ord + Clone + Serialize + DeserializeOwned,
    V: Serialize + DeserializeOwned,
{
    fn commit(&mut self) {
        self.0.commit();
    }

    fn roll_back(&mut self) {
        self.0.roll_back();
    }

    fn is_stored(&self) -> bool {
        true
    }

    fn changed_rows(&self) -> serde_json::Result<Vec<Row>> {
        let keys: BTreeSet<&K> = self.0.undo.iter().map(|(key, _)| key).collect();
        keys.into_iter().map(|key| encode(key, self.get(key))).collect()
    }

    fn all_rows(&self) -> serde_json::Result<Vec<Row>> {
        self.iter().map(|(key, value)| encode(key, Some(value))).collect()
    }

    fn load_row(&mut self, row: &StoredRow) -> Result<(), Problem> {
        let (key, value) = row.decode()?;
        match self.0.rows.insert(key, Arc::new(value)) {
            Some(_) => Err(Problem::at("key", "an earlier row has the same key")),
            None => Ok(()),
        }
    }
}

fn encode<K: Serialize, V: Serialize>(key: &K, value: Option<&V>) -> serde_json::Result<Row> {
    Ok((serde_json::to_string(key)?, value.map(serde_json::to_string).transpose()?))
}

impl<K: Ord + Clone> AnyTable for Index<K> {
    fn commit(&mut self) {
        self.0.commit();
    }

    fn roll_back(&mut self) {
        self.0.roll_back();
    }
}

impl<K, V> TableField for Table<K, V>
where
    Self: AnyTable,
{
    fn visit(&mut self, name: &'static str, visit: &mut Visit<'_>) {
        visit(name, self);
    }
}

impl<K: Ord + Clone> TableField for Index<K> {
    fn visit(&mut self, name: &'static str, visit: &mut Visit<'_>) {
        visit(name, self);
    }
}

impl<K: Clone, V> Clone for Table<K, V> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<K, V> Default for Table<K, V> {
    fn default() -> Self {
        Self(UndoableMap::new())
    }
}

impl<K> Default for Index<K> {
    fn default() -> Self {
        Self(UndoableMap::new())
    }
}

/// An undo log costs less than keeping the map from before the request, which would make every
/// write copy its path.
#[derive(Clone)]
struct UndoableMap<K, V> {
    rows: OrdMap<K, V>,
    undo: Vec<(K, Option<V>)>,
}

impl<K, V> UndoableMap<K, V> {
    fn new() -> Self {
        Self { rows: OrdMap::new(), undo: Vec::new() }
    }
}

impl<K: Ord + Clone, V: Clone> UndoableMap<K, V> {
    fn insert(&mut self, key: K, value: V) {
        let before = self.rows.insert(key.clone(), value);
        self.undo.push((key, before));
    }

    fn remove(&mut self, key: &K) {
        if let Some((key, before)) = self.rows.remove_with_key(key) {
            self.undo.push((key, Some(before)));
        }
    }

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

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;
    use std::ops::Bound;

    use super::*;

    fn rows(table: &Table<u16, u8>) -> Vec<(u16, u8)> {
        table.iter().map(|(key, value)| (*key, *value)).collect()
    }

    #[test]
    fn a_roll_back_restores_the_last_commit() {
        let mut table = Table::default();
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
        assert_eq!(rows(&table), [(1, 10), (2, 20)]);
        assert_eq!(table.changed_rows().unwrap(), []);
    }

    #[test]
    fn a_table_reads_as_a_plain_map_does_and_no_write_reaches_a_clone() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut table, mut plain) = (Table::default(), BTreeMap::new());
        for round in 0..60 {
            let (clone, before) = (table.clone(), rows(&table));
            for _ in 0..100 {
                let key = random.u16(..2000);
                if random.u8(..3) == 0 {
                    table.remove(&key);
                    plain.remove(&key);
                } else {
                    table.insert(key, round);
                    plain.insert(key, round);
                }
            }
            table.commit();
            assert_eq!(rows(&clone), before);
            for _ in 0..50 {
                let low = random.u16(..2000);
                let high = low + random.u16(1..60);
                let mut bound =
                    |key| [Bound::Included(key), Bound::Excluded(key)][random.usize(..2)];
                let keys = (bound(low), bound(high));
                assert!(table.range(keys).eq(plain.range(keys)), "{keys:?}");
                assert!(table.range(keys).rev().eq(plain.range(keys).rev()), "{keys:?}");
            }
        }
    }
}

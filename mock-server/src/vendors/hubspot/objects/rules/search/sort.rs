//! The order of a search's results.

use std::cmp::Ordering;

use super::field::{Field, Key};
use crate::framework::Call;
use crate::vendors::hubspot::errors::ApiError;
use crate::vendors::hubspot::objects::models::records::Record;
use crate::vendors::hubspot::objects::models::types::ObjectType;
use crate::vendors::hubspot::objects::views::Values;
use crate::vendors::hubspot::store::HubSpot;
use crate::vendors::hubspot::warnings;
use crate::vendors::hubspot::wire::body::{Members, Node};
use crate::vendors::hubspot::wire::ids::Id;

pub(crate) struct Hit<'a> {
    key: Option<Key>,
    pub(crate) id: Id,
    pub(crate) record: &'a Record,
}

pub(crate) struct Sort<'a> {
    field: Field<'a>,
    descending: bool,
}

impl<'a> Sort<'a> {
    pub(crate) fn read(
        body: Members<'_>,
        kind: ObjectType,
        hubspot: &'a HubSpot,
        call: &Call<'_>,
    ) -> Result<Self, ApiError> {
        let mut sorts = body.list("sorts")?.map(read_one).collect::<Result<Vec<_>, _>>()?;
        ApiError::at_most("sorts", sorts.len(), 1)?;
        if sorts == [None] {
            call.warn(&warnings::IGNORED_SORT);
        }
        let [_, created, _] = kind.info().system;
        let (name, descending) = sorts.pop().flatten().unwrap_or((created.name, false));
        Ok(Self { field: Field::named(name, kind, hubspot)?, descending })
    }

    pub(crate) fn hit<'r>(&self, values: &Values<'r>) -> Hit<'r> {
        Hit { key: self.field.key_of(values), id: values.key.id, record: values.record }
    }

    /// Leaves the first `count` hits, in order.
    pub(crate) fn keep_first(&self, hits: &mut Vec<Hit<'_>>, count: usize, call: &Call<'_>) {
        let unset = hits.iter().filter(|hit| hit.key.is_none()).count();
        if (1..hits.len()).contains(&unset) {
            call.warn(&warnings::SORT_OF_UNSET);
        }
        if count < hits.len() {
            hits.select_nth_unstable_by(count, |one, other| self.compare(one, other));
            hits.truncate(count);
        }
        hits.sort_unstable_by(|one, other| self.compare(one, other));
    }

    /// Unset values come last either way, and ties go by id.
    fn compare(&self, one: &Hit<'_>, other: &Hit<'_>) -> Ordering {
        let ascending = one.key.cmp(&other.key).then(one.id.cmp(&other.id));
        let by_value = if self.descending { ascending.reverse() } else { ascending };
        one.key.is_none().cmp(&other.key.is_none()).then(by_value)
    }
}

/// A property and whether it descends. HubSpot ignores a sort object that was sent as a string.
fn read_one(node: Node<'_>) -> Result<Option<(&str, bool)>, ApiError> {
    if node.is_string() {
        let text = node.text()?;
        return Ok(match text.strip_prefix('-') {
            Some(name) => Some((name, true)),
            None => (!text.starts_with('{')).then_some((text, false)),
        });
    }
    let sort = node.object("Sort")?;
    let [name] = sort.required(["propertyName"])?;
    let descending = sort.get("direction").map_or(Ok(false), |direction| {
        direction.choice(&[("ASCENDING", false), ("DESCENDING", true)])
    })?;
    Ok(Some((name.text()?, descending)))
}

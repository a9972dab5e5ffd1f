//! Records with their links, for the dashboard.

use super::models::names::{LABEL, TYPE, VALUE};
use super::models::records::{Record, RecordKey};
use super::models::types::ObjectType;
use crate::framework::dashboard::{Cell, Page, PageQuery};
use crate::json::Problem;
use crate::vendors::hubspot::associations::models::Direction;
use crate::vendors::hubspot::store::HubSpot;
use crate::vendors::hubspot::wire::time::timestamp;

/// Records that change a total by an amount or a percentage.
pub(crate) fn adjustments(
    hubspot: &HubSpot,
    kind: ObjectType,
    query: &PageQuery<'_>,
) -> Result<Page, Problem> {
    let columns = ["Id", "Label", "Type", "Value", "Links", "Updated"];
    query.table(hubspot.records.of(kind, false), columns, |id, record| {
        let [label, charge, value] = terms(record);
        let updated = Cell::text(timestamp(record.updated_at));
        [Cell::text(id), label, charge, value, links(hubspot, RecordKey::new(kind, *id)), updated]
    })
}

pub(crate) fn records(
    hubspot: &HubSpot,
    kind: ObjectType,
    query: &PageQuery<'_>,
) -> Result<Page, Problem> {
    let columns = ["Id", "Properties", "Links", "Updated"];
    query.table(hubspot.records.of(kind, false), columns, |id, record| {
        let values = record.properties.keys().filter_map(|name| Some((name, record.get(name)?)));
        let updated = Cell::text(timestamp(record.updated_at));
        [Cell::text(id), Cell::items(values), links(hubspot, RecordKey::new(kind, *id)), updated]
    })
}

pub(crate) fn archived_fees(hubspot: &HubSpot, query: &PageQuery<'_>) -> Result<Page, Problem> {
    let columns = ["Id", "Label", "Type", "Value", "Archived"];
    query.table(hubspot.records.of(ObjectType::Fee, true), columns, |id, fee| {
        let [label, charge, value] = terms(fee);
        let key = RecordKey::new(ObjectType::Fee, *id);
        let archived = Cell::optional(fee.archived_at.map(timestamp))
            .note(hubspot.archived(key, query.now).is_none().then_some("Too long ago to be read"));
        [Cell::text(id), label, charge, value, archived]
    })
}

fn terms(record: &Record) -> [Cell; 3] {
    [LABEL, TYPE, VALUE].map(|property| Cell::optional(record.get(property)))
}

fn links(hubspot: &HubSpot, key: RecordKey) -> Cell {
    Cell::items(hubspot.all_links(key).map(|(other, labels)| {
        let direction = Direction::between(key.kind, other.kind);
        let types = direction.into_iter().flat_map(|it| hubspot.types_of_link(it, labels));
        (other, Vec::from_iter(types.filter_map(|link_type| link_type.label())).join(", "))
    }))
}

//! Records with their links, for the dashboard.

use super::models::names::{LABEL, TYPE, VALUE};
use super::models::records::{Record, RecordKey};
use super::models::types::ObjectType;
use crate::framework::dashboard::{Cell, Page, PageQuery};
use crate::json::Problem;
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
        let labels = labels.iter().filter_map(|id| hubspot.association_labels.get(id));
        (other, Vec::from_iter(labels.map(|label| label.label.as_str())).join(", "))
    }))
}

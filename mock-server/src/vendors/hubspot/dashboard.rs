//! Fees with their links, for the dashboard.

use super::associations::ParentKind;
use super::fee::Fee;
use super::properties::{LABEL, TYPE, VALUE};
use super::time::timestamp;
use super::{HubSpot, Id};
use crate::framework::dashboard::{Cell, Collection, Page, PageQuery};
use crate::json::Problem;

pub(super) const COLLECTIONS: &[Collection<HubSpot>] = &[
    Collection { name: "fees", title: "Fees", page: fees },
    Collection { name: "archived_fees", title: "Archived fees", page: archived_fees },
];

fn fees(hubspot: &HubSpot, query: &PageQuery<'_>) -> Result<Page, Problem> {
    let columns = ["Id", "Label", "Type", "Value", "Links", "Updated"];
    query.table(hubspot.active(), columns, |id, fee| {
        let [label, kind, value] = terms(fee);
        let updated = Cell::text(timestamp(fee.updated_at));
        [Cell::text(id), label, kind, value, links(hubspot, *id), updated]
    })
}

fn archived_fees(hubspot: &HubSpot, query: &PageQuery<'_>) -> Result<Page, Problem> {
    query.table(hubspot.fees(true), ["Id", "Label", "Type", "Value", "Archived"], |id, fee| {
        let [label, kind, value] = terms(fee);
        let has_expired = hubspot.find_fee(*id, true, query.now).is_none();
        let archived = Cell::optional(fee.archived_at.map(timestamp))
            .note(has_expired.then_some("Too long ago to be read"));
        [Cell::text(id), label, kind, value, archived]
    })
}

fn terms(fee: &Fee) -> [Cell; 3] {
    [LABEL, TYPE, VALUE].map(|property| Cell::optional(fee.written(property)))
}

fn links(hubspot: &HubSpot, fee: Id) -> Cell {
    let links = ParentKind::ALL.into_iter().flat_map(|kind| hubspot.parents_of(fee, kind, 0));
    Cell::items(links.map(|(parent, labels)| {
        let labels = labels.iter().filter_map(|id| Some(hubspot.labels().get(id)?.label.as_str()));
        (parent, labels.collect::<Vec<_>>().join(", "))
    }))
}

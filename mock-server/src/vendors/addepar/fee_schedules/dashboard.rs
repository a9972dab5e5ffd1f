//! Schedules with their fees, for the dashboard.

use serde::Serialize;

use super::models::{Interval, Schedule, ScheduleAttributes, Timing};
use crate::framework::dashboard::{Cell, Page, PageQuery, record};
use crate::json::{Object, Problem};
use crate::vendors::addepar::store::Addepar;

pub(crate) fn page(addepar: &Addepar, query: &PageQuery<'_>) -> Result<Page, Problem> {
    let columns = ["Id", "Name", "Billed", "Currency", "Limits", "Fees"];
    query.table_with(&addepar.fee_schedules, columns, |id, schedule| {
        let Schedule { attributes, other_attributes, fees } = schedule;
        let limits = [("minimum", attributes.minimum_fee), ("maximum", attributes.maximum_fee)];
        let fees = fees.iter().map(|id| {
            let name = addepar.fees.get(id).and_then(|fee| fee.attributes().name.as_deref());
            (format!("#{id}"), name.unwrap_or_default())
        });
        let cells = [
            Cell::text(id),
            Cell::text(schedule.name()).note(attributes.description.as_ref()),
            Cell::optional(attributes.interval.as_ref().map(Interval::as_str))
                .note(attributes.timing.as_ref().map(Timing::as_str)),
            Cell::optional(attributes.currency.as_ref().map(|currency| &currency.0)),
            Cell::items(limits.into_iter().filter_map(|(name, limit)| Some((name, limit?.0)))),
            Cell::items(fees),
        ];
        (cells, record(&WithoutFees { attributes, other_attributes }))
    })
}

/// A schedule's list of fees has no bound, so its record leaves that out.
#[derive(Serialize)]
struct WithoutFees<'a> {
    attributes: &'a ScheduleAttributes,
    #[serde(skip_serializing_if = "Object::is_empty")]
    other_attributes: &'a Object,
}

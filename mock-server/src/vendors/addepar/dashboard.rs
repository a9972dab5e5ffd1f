//! Fees with their tiers, and schedules with their fees, for the dashboard.

use serde::Serialize;

use super::fees::model::{FeeAttributes, RateCalculation, Structure};
use super::schedules::model::{Interval, Schedule, ScheduleAttributes, Timing};
use super::{Addepar, FEES, SCHEDULES};
use crate::framework::dashboard::{Cell, Collection, Page, PageQuery, record};
use crate::json::{Amount, Object, Problem};

pub(super) const COLLECTIONS: &[Collection<Addepar>] = &[
    Collection { name: FEES, title: "Fees", page: fees },
    Collection { name: SCHEDULES, title: "Fee schedules", page: schedules },
];

fn fees(addepar: &Addepar, query: &PageQuery<'_>) -> Result<Page, Problem> {
    let columns = ["Id", "Name", "Type", "Structure", "Amount or rate tiers", "Schedules"];
    query.table(&addepar.fees, columns, |id, fee| {
        let fee = fee.attributes();
        let schedules = addepar
            .schedules_of(*id)
            .map(|id| (format!("#{id}"), addepar.schedules().get(&id).map_or("", Schedule::name)));
        [
            Cell::text(id),
            Cell::optional(fee.name.as_ref()).note(fee.description.as_ref()),
            Cell::optional(fee.fee_type.as_ref()),
            Cell::optional(fee.fee_structure.as_ref().map(Structure::as_str))
                .note(fee.rate_calculation.as_ref().map(RateCalculation::as_str)),
            pricing(fee),
            Cell::items(schedules),
        ]
    })
}

fn pricing(fee: &FeeAttributes) -> Cell {
    let digits = |amount: Option<Amount>| amount.map_or("?".to_owned(), |Amount(n)| n.to_string());
    let flat = fee.flat_fee_amount.map(|amount| ("flat".to_owned(), digits(Some(amount))));
    let tiers = fee.rate_tiers.iter().flatten().flatten();
    let tiers = tiers.map(|tier| (format!("from {}", digits(tier.lower_bound)), digits(tier.rate)));
    Cell::items(flat.into_iter().chain(tiers))
}

fn schedules(addepar: &Addepar, query: &PageQuery<'_>) -> Result<Page, Problem> {
    let columns = ["Id", "Name", "Billed", "Currency", "Limits", "Fees"];
    query.table_with(addepar.schedules(), columns, |id, schedule| {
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

//! Fees with their tiers, for the dashboard.

use super::models::{FeeAttributes, RateCalculation, Structure};
use crate::framework::dashboard::{Cell, Page, PageQuery};
use crate::json::{Amount, Problem};
use crate::vendors::addepar::store::Addepar;

pub(crate) fn page(addepar: &Addepar, query: &PageQuery<'_>) -> Result<Page, Problem> {
    let columns = ["Id", "Name", "Type", "Structure", "Amount or rate tiers", "Schedules"];
    query.table(&addepar.fees, columns, |id, fee| {
        let fee = fee.attributes();
        let schedules =
            addepar.schedules_of(*id).map(|id| (format!("#{id}"), addepar.schedule_name(id)));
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

//! Entities and groups with their portfolios, for the dashboard.

use super::models::Owner;
use crate::framework::Table;
use crate::framework::dashboard::{Cell, Page, PageQuery, record};
use crate::json::Problem;
use crate::vendors::addepar::store::Addepar;
use crate::vendors::addepar::wire::ids::Id;

pub(crate) fn entities(addepar: &Addepar, query: &PageQuery<'_>) -> Result<Page, Problem> {
    page(addepar, &addepar.entities, Owner::Entity, query)
}

pub(crate) fn groups(addepar: &Addepar, query: &PageQuery<'_>) -> Result<Page, Problem> {
    page(addepar, &addepar.groups, Owner::Group, query)
}

fn page(
    addepar: &Addepar,
    ids: &Table<Id, ()>,
    owner: fn(Id) -> Owner,
    query: &PageQuery<'_>,
) -> Result<Page, Problem> {
    query.table_with(ids, ["Id", "Billable portfolio"], |id, ()| {
        let portfolio = addepar.portfolio_of(owner(*id)).map(|portfolio| format!("#{portfolio}"));
        ([Cell::text(id), Cell::optional(portfolio)], record(&owner(*id)))
    })
}

//! Firms, for the dashboard.

use crate::framework::dashboard::{Cell, Page, PageQuery};
use crate::json::Problem;
use crate::vendors::folio::store::Folio;

pub(crate) fn page(folio: &Folio, query: &PageQuery<'_>) -> Result<Page, Problem> {
    let yes_or_no = |fact: bool| Cell::text(if fact { "Yes" } else { "No" });
    query.table(&folio.firms, ["Id", "Corporate", "Brokerage plan disclosed"], |id, firm| {
        [Cell::text(id), yes_or_no(firm.corporate), yes_or_no(firm.brokerage_disclosed)]
    })
}

//! Payment methods as a table, for the dashboard.

use super::views::{summary, view};
use crate::framework::dashboard::{Cell, Page, PageQuery, record};
use crate::json::Problem;
use crate::vendors::justifi::store::JustiFi;

pub(crate) fn table(justifi: &JustiFi, query: &PageQuery<'_>) -> Result<Page, Problem> {
    let columns = ["Token", "Sub account", "Card or account", "Payments fail with"];
    query.table_with(&justifi.payment_methods, columns, |id, method| {
        let details = &method.details;
        let cells = [
            Cell::text(id),
            Cell::text(&method.account_id),
            Cell::text(summary(details)).note(Some(&details.name)),
            Cell::optional(details.failure.as_ref().map(|failure| &failure.code)),
        ];
        (cells, record(&view(method)))
    })
}

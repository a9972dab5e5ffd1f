//! Refunds as a table, for the dashboard.

use super::views::view;
use crate::framework::dashboard::{Cell, Page, PageQuery, record};
use crate::json::Problem;
use crate::vendors::justifi::store::JustiFi;
use crate::vendors::justifi::wire::words::Word;

pub(crate) fn table(justifi: &JustiFi, query: &PageQuery<'_>) -> Result<Page, Problem> {
    query.table_with(
        &justifi.refunds,
        ["Refund", "Payment", "Amount", "Returned fees"],
        |id, refund| {
            let returned = refund.returned_fees.iter().map(|fee| {
                (fee.kind.as_str(), format!("{}¢ of {}¢", fee.returned_amount, fee.original_amount))
            });
            let cells = [
                Cell::text(id).note(Some(refund.created_at)),
                Cell::text(&refund.payment_id),
                Cell::text(format!("{}¢", refund.amount)).note(refund.reason.map(Word::as_str)),
                Cell::items(returned),
            ];
            (cells, record(&view(refund)))
        },
    )
}

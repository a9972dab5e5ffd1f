//! Payments as a table, with the configuration that charged each fee, for the dashboard.

use super::models::Fee;
use super::views::view;
use crate::framework::dashboard::{Cell, Page, PageQuery, record};
use crate::json::Problem;
use crate::vendors::justifi::payment_methods::views::summary;
use crate::vendors::justifi::store::JustiFi;
use crate::vendors::justifi::wire::words::Word;

pub(crate) fn table(justifi: &JustiFi, query: &PageQuery<'_>) -> Result<Page, Problem> {
    let (now, columns) = (query.now.into(), ["Payment", "Sub account", "Amount", "Status", "Fees"]);
    query.table_with(&justifi.payments, columns, |id, payment| {
        let refunded =
            (payment.amount_refunded > 0).then(|| format!("{}¢ refunded", payment.amount_refunded));
        let is_unbooked = !payment.is_captured() && !payment.fees.is_empty();
        let cells = [
            Cell::text(id).note(Some(payment.created_at)),
            Cell::text(&payment.account_id),
            Cell::text(format!("{}¢ {}", payment.amount, payment.currency.as_str()))
                .note(Some(summary(&payment.method.details))),
            Cell::text(payment.status_at(now).as_str())
                .note(payment.error_code.clone().or(refunded)),
            Cell::items(payment.fees.iter().map(|fee| (fee.kind.as_str(), describe(fee))))
                .note(is_unbooked.then_some("charged only on capture")),
        ];
        (cells, record(&view(justifi, payment, now)))
    })
}

fn describe(fee: &Fee) -> String {
    let mut text = match (&fee.source_id, fee.source_type) {
        (Some(id), Some(fee_type)) => format!("{}¢ by {id} ({fee_type})", fee.amount),
        (Some(id), None) => format!("{}¢ by {id}", fee.amount),
        (None, _) => format!("{}¢, explicit", fee.amount),
    };
    if fee.remaining_amount != fee.amount {
        text += &format!(", {}¢ not returned", fee.remaining_amount);
    }
    text
}

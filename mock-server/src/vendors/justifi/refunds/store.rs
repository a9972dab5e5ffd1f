//! Finding and adding refunds.

use super::models::{Refund, RefundFilter};
use crate::json::Problem;
use crate::vendors::justifi::payments::models::Payment;
use crate::vendors::justifi::store::JustiFi;
use crate::vendors::justifi::wire::listing::Selection;

impl JustiFi {
    pub(crate) fn index_refunds(&mut self) -> Result<(), Problem> {
        for (id, refund) in self.refunds.clone().iter() {
            let payment = self
                .refunded_payment(&refund.payment_id)
                .map_err(|problem| problem.within(format!("refunds.{id}")))?;
            self.index_refund(refund, payment.account_id.clone());
        }
        Ok(())
    }

    pub(crate) fn refunds_of(&self, filter: RefundFilter) -> Selection<'_, RefundFilter, Refund> {
        Selection::new(&self.refund_order, &self.refunds, filter)
    }

    pub(super) fn refunded_payment(&self, id: &str) -> Result<&Payment, Problem> {
        self.payments.get(id).ok_or_else(|| {
            Problem::at("payment_id", format!("no record in payments has the id {id:?}"))
        })
    }

    pub(super) fn add_refund(&mut self, refund: Refund, account: String) {
        self.index_refund(&refund, account);
        self.refunds.insert(refund.id.clone(), refund);
    }

    fn index_refund(&mut self, refund: &Refund, account: String) {
        for filter in [
            RefundFilter::All,
            RefundFilter::Account(account),
            RefundFilter::Payment(refund.payment_id.clone()),
        ] {
            self.refund_order.insert((
                filter,
                (refund.created_at, refund.serial),
                refund.id.clone(),
            ));
        }
    }
}

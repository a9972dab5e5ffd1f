//! Finding and writing payments.

use super::models::{Payment, PaymentFilter, StatusFilter};
use crate::framework::Call;
use crate::json::Problem;
use crate::vendors::justifi::errors::ApiError;
use crate::vendors::justifi::store::JustiFi;
use crate::vendors::justifi::sub_accounts::rules::check_visible;
use crate::vendors::justifi::wire::paging::Position;
use crate::vendors::justifi::wire::time::Timestamp;

impl JustiFi {
    pub(crate) fn index_payments(&mut self) -> Result<(), Problem> {
        for (id, payment) in self.payments.clone().iter() {
            self.check_owner(&payment.account_id)
                .map_err(|problem| problem.within(format!("payments.{id}")))?;
            self.index_payment(payment);
        }
        Ok(())
    }

    /// The payment that the path names.
    pub(crate) fn requested_payment(&self, call: &Call<'_>) -> Result<&Payment, ApiError> {
        let id = call.param("id");
        let payment = self
            .payments
            .get(id)
            .ok_or_else(|| ApiError::not_found(format!("there is no payment {id:?}")))?;
        check_visible(call, &payment.account_id).map(|()| payment)
    }

    /// Adds a payment, or replaces the payment with its id.
    pub(crate) fn put_payment(&mut self, payment: Payment) {
        if let Some(before) = self.payments.get(&payment.id) {
            entries(before, before.status.filter())
                .for_each(|entry| self.payment_order.remove(&entry));
        }
        self.index_payment(&payment);
        self.payments.insert(payment.id.clone(), payment);
    }

    fn index_payment(&mut self, payment: &Payment) {
        for status in [None, payment.status.filter()] {
            entries(payment, status).for_each(|entry| self.payment_order.insert(entry));
        }
    }
}

/// A payment's entries under one value of the status filter.
fn entries(
    payment: &Payment,
    status: Option<StatusFilter>,
) -> impl Iterator<Item = (PaymentFilter, Position<Timestamp>, String)> {
    [(false, false), (false, true), (true, false), (true, true)].into_iter().map(
        move |(by_account, by_method)| {
            let filter = PaymentFilter {
                account_id: by_account.then(|| payment.account_id.clone()),
                payment_method_id: by_method.then(|| payment.method.id.clone()),
                status,
            };
            (filter, (payment.created_at, payment.serial), payment.id.clone())
        },
    )
}

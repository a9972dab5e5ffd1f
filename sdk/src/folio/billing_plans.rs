//! The operations on billing plans.

use std::convert::identity;

use super::conventions::advise;
use super::{BillingPlan, BillingPlanId, BillingPlanIds, FirmId};
use crate::Call;
use crate::shared::executor::Executor;
use crate::shared::operation::operations;

operations! {
    LIST: GET "/firms/{firm_id}/billingplans", ReadOnly;
    GET: GET "/firms/{firm_id}/billingplans/{id}", ReadOnly;
}

/// One firm's billing plans, from [`Client::billing_plans`](super::Client::billing_plans).
///
/// A firm or plan that does not exist is [forbidden](crate::Error::is_forbidden), never "not
/// found". A corporate firm is [unsupported](super::is_unsupported).
#[derive(Clone, Debug)]
pub struct BillingPlans {
    pub(super) executor: Executor,
    pub(super) firm: FirmId,
}

impl BillingPlans {
    /// Gets the ids of all the firm's plans: `GET /firms/{firm_id}/billingplans`.
    pub fn list(&self) -> Call<BillingPlanIds> {
        self.executor.request(LIST, [self.firm.as_str()]).returns(identity).map_err(advise)
    }

    /// Gets a plan: `GET /firms/{firm_id}/billingplans/{id}`.
    pub fn get(&self, id: &BillingPlanId) -> Call<BillingPlan> {
        let request = self.executor.request(GET, [self.firm.as_str(), id.as_str()]);
        request.returns(identity).map_err(advise)
    }
}

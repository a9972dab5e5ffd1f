//! The operations on billing plans.

use std::convert::identity;

use http::Method;
use serde::de::DeserializeOwned;

use super::dialect::advise;
use super::{BillingPlan, BillingPlanId, BillingPlanIds, FirmId};
use crate::Call;
use crate::shared::endpoint::Endpoint;
use crate::shared::executor::Executor;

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
        self.read("/firms/{firm_id}/billingplans", &[self.firm.as_str()])
    }

    /// Gets a plan: `GET /firms/{firm_id}/billingplans/{id}`.
    pub fn get(&self, id: &BillingPlanId) -> Call<BillingPlan> {
        self.read("/firms/{firm_id}/billingplans/{id}", &[self.firm.as_str(), id.as_str()])
    }

    fn read<T>(&self, route: &'static str, ids: &[&str]) -> Call<T>
    where
        T: DeserializeOwned + Send + 'static,
    {
        let call = self.executor.call(Endpoint::new(Method::GET, route, ids).returns(identity));
        Call::new(async { call.with_response().await.map_err(advise) })
    }
}

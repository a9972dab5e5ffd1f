//! The two operations on billing plans.

use super::models::{PlanType, TABLED_TYPE, TYPE};
use crate::framework::Call;
use crate::json::{Json, Object};
use crate::vendors::folio::errors::{ApiError, ApiResult};
use crate::vendors::folio::firms::models::Firm;
use crate::vendors::folio::info::BILLING_PLAN_TYPE;
use crate::vendors::folio::store::Folio;
use crate::vendors::folio::wire::headers::found;

pub(crate) fn list(folio: &mut Folio, call: &Call<'_>) -> ApiResult {
    let disclosed = institutional_firm(folio, call)?.brokerage_disclosed;
    let ids = |plan_type| folio.plan_ids(call.param("firm_id"), plan_type).map(Json::from);
    let members = [
        ("brokerageBilling", ids(PlanType::Brokerage).next().filter(|_| disclosed)),
        ("platformBilling", ids(PlanType::Platform).next()),
        ("brokerageBillingDisclosed", Some(disclosed.into())),
        ("advisoryBilling", Some(ids(PlanType::Advisory).collect())),
    ];
    let body: Object =
        members.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?))).collect();
    Ok(found(call, "getBillingPlans", &body.into()))
}

pub(crate) fn get(folio: &mut Folio, call: &Call<'_>) -> ApiResult {
    let firm = institutional_firm(folio, call)?;
    let plan = folio
        .plan(call.param("firm_id"), call.param("id"))
        .ok_or(ApiError::Forbidden("the firm has no billing plan with this id"))?;
    if plan.plan_type == PlanType::Brokerage && !firm.brokerage_disclosed {
        return Err(ApiError::Forbidden("the firm does not disclose its brokerage plan"));
    }
    let type_key = if call.has_quirk(&BILLING_PLAN_TYPE) { TABLED_TYPE } else { TYPE };
    Ok(found(call, "getBillingPlan", &plan.to_json(type_key)))
}

fn institutional_firm(folio: &Folio, call: &Call<'_>) -> Result<Firm, ApiError> {
    let firm_id = call.param("firm_id");
    match folio.firms.get(firm_id) {
        None => Err(ApiError::Forbidden("no firm has this id")),
        Some(firm) if firm.corporate => Err(ApiError::CorporateFirm(firm_id.to_owned())),
        Some(firm) => Ok(*firm),
    }
}

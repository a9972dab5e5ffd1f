//! Folio's routes.

use http::Method;

use super::billing_plans::handlers;
use super::errors::ApiError;
use super::store::Folio;
use crate::framework::Route;

pub(super) fn all() -> Vec<Route<Folio, ApiError>> {
    let plans = "/restapi/firms/{firm_id}/billingplans";
    vec![
        Route::read("list_billing_plans", Method::GET, plans, handlers::list),
        Route::read("get_billing_plan", Method::GET, format!("{plans}/{{id}}"), handlers::get),
    ]
}

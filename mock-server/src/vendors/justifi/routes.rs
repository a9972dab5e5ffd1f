//! The route table.

use http::Method;

use super::auth;
use super::errors::ApiError;
use super::fee_configurations::handlers as configurations;
use super::store::JustiFi;
use crate::framework::Route;

#[rustfmt::skip]
pub(super) fn all() -> Vec<Route<JustiFi, ApiError>> {
    let path = |rest: &str| format!("/v1/sub_accounts/{{id}}/fee_configurations{rest}");
    vec![
        Route::read("list_fee_configurations", Method::GET, path(""), configurations::list_active),
        Route::read("list_scheduled_fee_configurations", Method::GET, path("/scheduled"), configurations::list_scheduled),
        Route::read("get_fee_configuration", Method::GET, path("/{fee_type}"), configurations::get),
        Route::write("create_fee_configuration", Method::POST, path("/{fee_type}"), configurations::create),
        Route::read("list_fee_configuration_history", Method::GET, path("/{fee_type}/history"), configurations::list_history),

        Route::token("create_token", "/oauth/token", auth::create_token),
    ]
}

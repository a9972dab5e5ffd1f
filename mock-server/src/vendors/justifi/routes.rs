//! The route table.

use http::Method;

use super::auth;
use super::errors::ApiError;
use super::fee_configurations::handlers as configurations;
use super::payment_methods::handlers as payment_methods;
use super::payments::handlers as payments;
use super::refunds::handlers as refunds;
use super::store::JustiFi;
use super::sub_accounts::handlers as sub_accounts;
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

        Route::write("create_sub_account", Method::POST, "/v1/sub_accounts", sub_accounts::create),
        Route::read("list_sub_accounts", Method::GET, "/v1/sub_accounts", sub_accounts::list),
        Route::read("get_sub_account", Method::GET, "/v1/sub_accounts/{id}", sub_accounts::get),

        Route::write("create_payment_method", Method::POST, "/v1/payment_methods", payment_methods::create),

        Route::write("create_payment", Method::POST, "/v1/payments", payments::create),
        Route::read("list_payments", Method::GET, "/v1/payments", payments::list),
        Route::read("get_payment", Method::GET, "/v1/payments/{id}", payments::get),
        Route::write("capture_payment", Method::POST, "/v1/payments/{id}/capture", payments::capture),

        Route::write("create_refund", Method::POST, "/v1/payments/{id}/refunds", refunds::create),
        Route::read("list_refunds", Method::GET, "/v1/refunds", refunds::list),
        Route::read("get_refund", Method::GET, "/v1/refunds/{id}", refunds::get),

        Route::token("create_token", "/oauth/token", auth::create_token),
    ]
}

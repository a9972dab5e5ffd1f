//! Addepar's routes. Each is served with and without `/api`.

use http::Method;

use super::auth;
use super::billable_portfolios::handlers as portfolios;
use super::connection_checks::handlers as connection_checks;
use super::errors::ApiError;
use super::fee_schedules::handlers::{links, schedules};
use super::fees::handlers as fees;
use super::info::{TOKEN_OPERATION, VERSION_OPERATION};
use super::store::Addepar;
use crate::framework::{Access, Route};

#[rustfmt::skip]
pub(super) fn all() -> Vec<Route<Addepar, ApiError>> {
    let fee = |rest: &str| format!("(/api|)/v1/fees{rest}");
    let schedule = |rest: &str| format!("(/api|)/v1/fee_schedules{rest}");
    let portfolio = |rest: &str| format!("(/api|)/v1/billable_portfolios{rest}");
    vec![
        Route::read("list_fees", Method::GET, fee(""), fees::list),
        Route::write("create_fees", Method::POST, fee(""), fees::create),
        Route::write("replace_fees", Method::PUT, fee(""), fees::replace_many),
        Route::write("delete_fees", Method::DELETE, fee(""), fees::delete_many),
        Route::read("get_fee", Method::GET, fee("/{id}"), fees::get),
        Route::write("replace_fee", Method::PUT, fee("/{id}"), fees::replace),
        Route::write("delete_fee", Method::DELETE, fee("/{id}"), fees::delete),
        Route::read("get_fee_schedules_of_fee", Method::GET, fee("/{id}/fee_schedules"), fees::schedules),
        Route::read("get_fee_schedule_ids_of_fee", Method::GET, fee("/{id}/relationships/fee_schedules"), fees::schedule_ids),

        Route::read("list_fee_schedules", Method::GET, schedule(""), schedules::list),
        Route::write("create_fee_schedules", Method::POST, schedule(""), schedules::create),
        Route::write("replace_fee_schedules", Method::PUT, schedule(""), schedules::replace_many),
        Route::write("delete_fee_schedules", Method::DELETE, schedule(""), schedules::delete_many),
        Route::read("get_fee_schedule", Method::GET, schedule("/{id}"), schedules::get),
        Route::write("replace_fee_schedule", Method::PUT, schedule("/{id}"), schedules::replace),
        Route::write("delete_fee_schedule", Method::DELETE, schedule("/{id}"), schedules::delete),
        Route::read("get_fees_of_fee_schedule", Method::GET, schedule("/{id}/fees"), links::fees),
        Route::read("get_fee_ids_of_fee_schedule", Method::GET, schedule("/{id}/relationships/fees"), links::fee_ids),
        Route::write("add_fees_to_fee_schedule", Method::POST, schedule("/{id}/relationships/fees"), links::add),
        Route::write("replace_fees_of_fee_schedule", Method::PUT, schedule("/{id}/relationships/fees"), links::replace),
        Route::write("clear_fees_of_fee_schedule", Method::DELETE, schedule("/{id}/relationships/fees"), links::clear),

        // Addepar names only the write permission for billable portfolios, even to read them.
        Route::write("list_billable_portfolios", Method::GET, portfolio(""), portfolios::list),
        Route::write("create_billable_portfolios", Method::POST, portfolio(""), portfolios::create),
        Route::write("get_billable_portfolio", Method::GET, portfolio("/{id}"), portfolios::get),
        Route::write("assign_billable_portfolio", Method::PATCH, portfolio("/{id}/relationships/fee_schedules"), portfolios::assign),
        Route::write("archive_billable_portfolio", Method::DELETE, portfolio("/{id}/relationships/fee_schedules"), portfolios::archive),
        Route::write("assign_billable_portfolios", Method::PATCH, portfolio("/relationships/fee_schedules"), portfolios::assign_many),
        Route::write("archive_billable_portfolios", Method::DELETE, portfolio("/relationships/fee_schedules"), portfolios::archive_many),

        without_billing_access(Route::read(VERSION_OPERATION, Method::GET, "(/api|)/v1/api_version", connection_checks::api_version)),
        without_billing_access(Route::read("get_current_user", Method::GET, "(/api|)/v1/users/me", connection_checks::current_user)),

        Route::token(TOKEN_OPERATION, "(/api|)/public/oauth2/token", auth::refresh_token),
    ]
}

/// Opens a route to any caller with valid credentials.
fn without_billing_access(mut route: Route<Addepar, ApiError>) -> Route<Addepar, ApiError> {
    route.info.needs = Some(Access::None);
    route
}

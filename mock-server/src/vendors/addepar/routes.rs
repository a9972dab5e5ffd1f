//! Addepar's routes. Each is served with and without `/api`.

use http::Method;

use super::auth;
use super::errors::ApiError;
use super::fee_schedules::handlers::{links, schedules};
use super::fees::handlers as fees;
use super::info::TOKEN_OPERATION;
use super::store::Addepar;
use crate::framework::Route;

#[rustfmt::skip]
pub(super) fn all() -> Vec<Route<Addepar, ApiError>> {
    let fee = |rest: &str| format!("(/api|)/v1/fees{rest}");
    let schedule = |rest: &str| format!("(/api|)/v1/fee_schedules{rest}");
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

        Route::token(TOKEN_OPERATION, "(/api|)/public/oauth2/token", auth::refresh_token),
    ]
}

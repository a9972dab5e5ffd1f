//! Addepar's routes.

use crate::harness::Operation;

/// The operations that fees and fee schedules both have.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Kind {
    /// The JSON:API type.
    pub(super) name: &'static str,
    /// The type at the other end of its relationship.
    pub(super) other: &'static str,
    pub(super) list: Operation,
    pub(super) get: Operation,
    pub(super) related: Operation,
    pub(super) related_ids: Operation,
    pub(super) create: Operation,
    pub(super) replace: Operation,
    pub(super) replace_many: Operation,
    pub(super) delete: Operation,
    pub(super) delete_many: Operation,
}

macro_rules! kind {
    ($name:literal, $other:literal) => {
        Kind {
            name: $name,
            other: $other,
            list: Operation::read("GET", concat!("/v1/", $name)),
            get: Operation::read("GET", concat!("/v1/", $name, "/{id}")),
            related: Operation::read("GET", concat!("/v1/", $name, "/{id}/", $other)),
            related_ids: Operation::read(
                "GET",
                concat!("/v1/", $name, "/{id}/relationships/", $other),
            ),
            create: Operation::write("POST", concat!("/v1/", $name)),
            replace: Operation::write("PUT", concat!("/v1/", $name, "/{id}")),
            replace_many: Operation::write("PUT", concat!("/v1/", $name)),
            delete: Operation::write("DELETE", concat!("/v1/", $name, "/{id}")),
            delete_many: Operation::write("DELETE", concat!("/v1/", $name)),
        }
    };
}

pub(super) const FEES: Kind = kind!("fees", "fee_schedules");
pub(super) const SCHEDULES: Kind = kind!("fee_schedules", "fees");
pub(super) const ADD_FEES: Operation = Operation::write("POST", SCHEDULES.related_ids.path);
pub(super) const SET_FEES: Operation = Operation::write("PUT", SCHEDULES.related_ids.path);
pub(super) const CLEAR_FEES: Operation = Operation::write("DELETE", SCHEDULES.related_ids.path);
pub(super) const LIST_PORTFOLIOS: Operation = Operation::read("GET", "/v1/billable_portfolios");
pub(super) const GET_PORTFOLIO: Operation = Operation::read("GET", "/v1/billable_portfolios/{id}");
pub(super) const CREATE_PORTFOLIO: Operation = Operation::write("POST", LIST_PORTFOLIOS.path);
pub(super) const ASSIGN: Operation =
    Operation::write("PATCH", "/v1/billable_portfolios/{id}/relationships/fee_schedules");
pub(super) const ARCHIVE: Operation = Operation::write("DELETE", ASSIGN.path);
pub(super) const ASSIGN_MANY: Operation =
    Operation::write("PATCH", "/v1/billable_portfolios/relationships/fee_schedules");
pub(super) const ARCHIVE_MANY: Operation = Operation::write("DELETE", ASSIGN_MANY.path);
pub(super) const API_VERSION: Operation = Operation::read("GET", "/v1/api_version");
pub(super) const CURRENT_USER: Operation = Operation::read("GET", "/v1/users/me");
pub(super) const TOKEN: Operation = Operation::read("POST", "/public/oauth2/token");

pub(super) const ALL: &[Operation] = &[
    FEES.list,
    FEES.get,
    FEES.related,
    FEES.related_ids,
    FEES.create,
    FEES.replace,
    FEES.replace_many,
    FEES.delete,
    FEES.delete_many,
    SCHEDULES.list,
    SCHEDULES.get,
    SCHEDULES.related,
    SCHEDULES.related_ids,
    SCHEDULES.create,
    SCHEDULES.replace,
    SCHEDULES.replace_many,
    SCHEDULES.delete,
    SCHEDULES.delete_many,
    ADD_FEES,
    SET_FEES,
    CLEAR_FEES,
    LIST_PORTFOLIOS,
    GET_PORTFOLIO,
    CREATE_PORTFOLIO,
    ASSIGN,
    ARCHIVE,
    ASSIGN_MANY,
    ARCHIVE_MANY,
    API_VERSION,
    CURRENT_USER,
    TOKEN,
];

/// The operations on fees and fee schedules.
pub(super) fn billing() -> impl Iterator<Item = Operation> {
    ALL.iter().copied().filter(|operation| operation.path.starts_with("/v1/fee"))
}

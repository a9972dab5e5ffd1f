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
    TOKEN,
];

/// The operations on fees and fee schedules, without the token route.
pub(super) fn billing() -> impl Iterator<Item = Operation> {
    ALL.iter().copied().filter(|operation| *operation != TOKEN)
}

//! HubSpot's routes.

use crate::harness::Operation;

pub(super) const FEES: &str = "/crm/v3/objects/fees";

pub(super) const CREATE: Operation = Operation::write("POST", FEES);
pub(super) const LIST: Operation = Operation::read("GET", FEES);
pub(super) const GET: Operation = Operation::read("GET", "/crm/v3/objects/fees/{id}");
pub(super) const UPDATE: Operation = Operation::write("PATCH", GET.path);
pub(super) const ARCHIVE: Operation = Operation::write("DELETE", GET.path);
pub(super) const CREATE_MANY: Operation =
    Operation::write("POST", "/crm/v3/objects/fees/batch/create");
pub(super) const GET_MANY: Operation = Operation::read("POST", "/crm/v3/objects/fees/batch/read");
pub(super) const UPDATE_MANY: Operation =
    Operation::write("POST", "/crm/v3/objects/fees/batch/update");
pub(super) const UPSERT_MANY: Operation =
    Operation::write("POST", "/crm/v3/objects/fees/batch/upsert");
pub(super) const ARCHIVE_MANY: Operation =
    Operation::write("POST", "/crm/v3/objects/fees/batch/archive");
pub(super) const SEARCH: Operation = Operation::read("POST", "/crm/v3/objects/fees/search");

pub(super) const LINK_DEFAULT: Operation =
    Operation::write("PUT", "/crm/v4/objects/fees/{id}/associations/default/{toType}/{toId}");
pub(super) const LINK: Operation =
    Operation::write("PUT", "/crm/v4/objects/fees/{id}/associations/{toType}/{toId}");
pub(super) const UNLINK: Operation = Operation::write("DELETE", LINK.path);
pub(super) const UNLINK_TYPE: Operation =
    Operation::write("DELETE", "/crm/v3/objects/fees/{id}/associations/{toType}/{toId}/{typeId}");
pub(super) const LINKS: Operation =
    Operation::read("GET", "/crm/v4/objects/{fromType}/{id}/associations/{toType}");
pub(super) const LINKS_V3: Operation =
    Operation::read("GET", "/crm/v3/objects/{fromType}/{id}/associations/{toType}");
pub(super) const LABELS: Operation =
    Operation::read("GET", "/crm/v4/associations/{fromType}/{toType}/labels");

pub(super) const LINKS_OF_MANY: Operation =
    Operation::read("POST", "/crm/v4/associations/{fromType}/{toType}/batch/read");
pub(super) const LINK_MANY_DEFAULT: Operation =
    Operation::write("POST", "/crm/v4/associations/{fromType}/{toType}/batch/associate/default");
pub(super) const LINK_MANY: Operation =
    Operation::write("POST", "/crm/v4/associations/{fromType}/{toType}/batch/create");
pub(super) const UNLINK_MANY: Operation =
    Operation::write("POST", "/crm/v4/associations/{fromType}/{toType}/batch/archive");
pub(super) const UNLINK_MANY_TYPES: Operation =
    Operation::write("POST", "/crm/v4/associations/{fromType}/{toType}/batch/labels/archive");

pub(super) const PROPERTIES: Operation = Operation::read("GET", "/crm/v3/properties/{objectType}");
pub(super) const PROPERTY: Operation =
    Operation::read("GET", "/crm/v3/properties/{objectType}/{name}");

pub(super) const TOKEN: Operation = Operation::read("POST", "/oauth/{version}/token");

/// The operations, and then the object routes again for each other type.
macro_rules! with_object_routes {
    ([$($operation:expr),+ $(,)?], [$($kind:literal),+ $(,)?]) => {
        &[$($operation,)+ $(
            Operation::write("POST", concat!("/crm/v3/objects/", $kind)),
            Operation::read("GET", concat!("/crm/v3/objects/", $kind)),
            Operation::read("GET", concat!("/crm/v3/objects/", $kind, "/{id}")),
            Operation::write("PATCH", concat!("/crm/v3/objects/", $kind, "/{id}")),
            Operation::write("DELETE", concat!("/crm/v3/objects/", $kind, "/{id}")),
            Operation::write("POST", concat!("/crm/v3/objects/", $kind, "/batch/create")),
            Operation::read("POST", concat!("/crm/v3/objects/", $kind, "/batch/read")),
            Operation::write("POST", concat!("/crm/v3/objects/", $kind, "/batch/update")),
            Operation::write("POST", concat!("/crm/v3/objects/", $kind, "/batch/archive")),
            Operation::read("POST", concat!("/crm/v3/objects/", $kind, "/search")),
        )+]
    };
}

pub(super) const ALL: &[Operation] = with_object_routes!(
    [
        CREATE,
        LIST,
        GET,
        UPDATE,
        ARCHIVE,
        CREATE_MANY,
        GET_MANY,
        UPDATE_MANY,
        UPSERT_MANY,
        ARCHIVE_MANY,
        SEARCH,
        LINK_DEFAULT,
        LINK,
        UNLINK,
        UNLINK_TYPE,
        LINKS,
        LINKS_V3,
        LABELS,
        LINKS_OF_MANY,
        LINK_MANY_DEFAULT,
        LINK_MANY,
        UNLINK_MANY,
        UNLINK_MANY_TYPES,
        PROPERTIES,
        PROPERTY,
        TOKEN
    ],
    [
        "discounts",
        "taxes",
        "line_items",
        "quotes",
        "invoices",
        "deals",
        "contacts",
        "quote_templates"
    ]
);

/// The operations on fees, on their associations and on their properties.
pub(super) fn of_fees() -> impl Iterator<Item = Operation> {
    ALL.iter().copied().take_while(|operation| *operation != TOKEN)
}

/// One of the fees' object routes, for another type.
pub(super) fn of_type(kind: &str, of_fees: Operation) -> Operation {
    let path = of_fees.path.replacen("fees", kind, 1);
    let same = ALL.iter().find(|other| (other.method, other.path) == (of_fees.method, &path));
    same.copied().unwrap_or(of_fees)
}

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

pub(super) const TOKEN: Operation = Operation::read("POST", "/oauth/{version}/token");

pub(super) const ALL: &[Operation] = &[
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
    TOKEN,
];

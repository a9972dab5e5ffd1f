//! JustiFi's five operations, and its token route.

use crate::harness::prelude::Operation;

const OF_TYPE: &str = "/v1/sub_accounts/{id}/fee_configurations/{fee_type}";

pub(super) const CREATE: Operation = Operation::write("POST", OF_TYPE);
pub(super) const GET: Operation = Operation::read("GET", OF_TYPE);
pub(super) const ACTIVE: Operation =
    Operation::read("GET", "/v1/sub_accounts/{id}/fee_configurations");
pub(super) const SCHEDULED: Operation =
    Operation::read("GET", "/v1/sub_accounts/{id}/fee_configurations/scheduled");
pub(super) const HISTORY: Operation =
    Operation::read("GET", "/v1/sub_accounts/{id}/fee_configurations/{fee_type}/history");
pub(super) const TOKEN: Operation = Operation::read("POST", "/oauth/token");

pub(super) const ALL: &[Operation] = &[CREATE, ACTIVE, GET, HISTORY, SCHEDULED, TOKEN];

/// Each read of configurations, with a name and what follows `fee_configurations` in a path for it.
pub(super) const READS: [(Operation, &str, &str); 4] = [
    (ACTIVE, "the active list", ""),
    (SCHEDULED, "the scheduled list", "/scheduled"),
    (HISTORY, "a history", "/platform/history"),
    (GET, "one type", "/platform"),
];

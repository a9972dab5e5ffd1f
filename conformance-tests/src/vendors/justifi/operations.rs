//! JustiFi's operations, and its token route.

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

pub(super) const CREATE_SUB_ACCOUNT: Operation = Operation::write("POST", "/v1/sub_accounts");
pub(super) const SUB_ACCOUNTS: Operation = Operation::read("GET", "/v1/sub_accounts");
pub(super) const GET_SUB_ACCOUNT: Operation = Operation::read("GET", "/v1/sub_accounts/{id}");
pub(super) const TOKENIZE: Operation = Operation::write("POST", "/v1/payment_methods");
pub(super) const PAY: Operation = Operation::write("POST", "/v1/payments");
pub(super) const PAYMENTS: Operation = Operation::read("GET", "/v1/payments");
pub(super) const GET_PAYMENT: Operation = Operation::read("GET", "/v1/payments/{id}");
pub(super) const CAPTURE: Operation = Operation::write("POST", "/v1/payments/{id}/capture");
pub(super) const REFUND: Operation = Operation::write("POST", "/v1/payments/{id}/refunds");
pub(super) const REFUNDS: Operation = Operation::read("GET", "/v1/refunds");
pub(super) const GET_REFUND: Operation = Operation::read("GET", "/v1/refunds/{id}");

pub(super) const ALL: &[Operation] = &[
    CREATE,
    ACTIVE,
    GET,
    HISTORY,
    SCHEDULED,
    CREATE_SUB_ACCOUNT,
    SUB_ACCOUNTS,
    GET_SUB_ACCOUNT,
    TOKENIZE,
    PAY,
    PAYMENTS,
    GET_PAYMENT,
    CAPTURE,
    REFUND,
    REFUNDS,
    GET_REFUND,
    TOKEN,
];

/// Each read of configurations, with a name and what follows `fee_configurations` in a path for it.
pub(super) const READS: [(Operation, &str, &str); 4] = [
    (ACTIVE, "the active list", ""),
    (SCHEDULED, "the scheduled list", "/scheduled"),
    (HISTORY, "a history", "/platform/history"),
    (GET, "one type", "/platform"),
];

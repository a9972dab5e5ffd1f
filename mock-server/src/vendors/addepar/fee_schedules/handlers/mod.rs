//! The operations under `/v1/fee_schedules`.

pub(crate) mod links;
pub(crate) mod schedules;

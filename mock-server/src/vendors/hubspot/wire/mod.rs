//! How HubSpot reads requests and writes responses, whatever the type of record.

pub(super) mod batch;
pub(super) mod body;
pub(super) mod gateway;
pub(super) mod ids;
pub(super) mod paging;
pub(super) mod query;
pub(super) mod response;
pub(super) mod scalars;
pub(super) mod time;

//! How requests to Folio are signed, and what its responses carry.

pub(super) mod authorization;
pub(super) mod headers;
pub(super) mod ids;
pub(super) mod signature;

//! OAuth access tokens.

pub(super) mod handlers;

//! The routes with which a client checks its connection. They store nothing.

pub(super) mod handlers;

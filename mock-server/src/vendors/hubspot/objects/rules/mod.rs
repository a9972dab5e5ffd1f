//! What a write must satisfy, and what a search finds.

pub(super) mod changes;
pub(super) mod search;
pub(super) mod writes;

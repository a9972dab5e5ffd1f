//! Configurations and their types.

pub(crate) mod configuration;
pub(crate) mod fee_type;

//! A sub account, as it is stored.

use serde::{Deserialize, Serialize};

/// The platform of every sub account that names no other.
pub(crate) const PLATFORM_ACCOUNT: &str = "acc_yyy";

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SubAccount {
    pub(crate) platform_account_id: Option<String>,
}

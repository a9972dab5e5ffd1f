//! A sub account, as it is stored.

use serde::{Deserialize, Serialize};

/// The platform of every sub account that names no other.
pub(crate) const PLATFORM_ACCOUNT: &str = "acc_yyy";

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SubAccount {
    pub(crate) platform_account_id: Option<String>,
    /// US dollars if absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) currency: Option<String>,
}

impl SubAccount {
    pub(crate) fn is_in(&self, currency: &str) -> bool {
        self.currency.as_deref().unwrap_or("usd").eq_ignore_ascii_case(currency)
    }
}

//! Finding and adding sub accounts.

use super::models::{PLATFORM_ACCOUNT, SubAccount};
use crate::vendors::justifi::store::JustiFi;

impl JustiFi {
    pub(super) fn add_plain_sub_account(&mut self, id: &str) {
        let platform_account_id = Some(PLATFORM_ACCOUNT.to_owned());
        self.sub_accounts.insert(id.to_owned(), SubAccount { platform_account_id, currency: None });
    }

    pub(crate) fn platform_of(&self, account: &str) -> Option<String> {
        self.sub_accounts.get(account)?.platform_account_id.clone()
    }
}

//! The sub accounts that are always there, and those that fixtures add.

use super::models::{PLATFORM_ACCOUNT, SubAccount};
use crate::json::{Problem, Value};
use crate::vendors::justifi::store::JustiFi;
use crate::vendors::justifi::wire::saved::{Fields, text};

const BLANK_ACCOUNT: &str = "acc_xxx";
pub(crate) const DEMO_ACCOUNT: &str = "acc_demo";

pub(crate) fn seed(justifi: &mut JustiFi) {
    justifi.add_plain_sub_account(BLANK_ACCOUNT);
    justifi.add_plain_sub_account(DEMO_ACCOUNT);
}

/// Of a saved sub account, the fee routes show only the two ids and the currency, so the rest is not kept.
pub(crate) fn add(justifi: &mut JustiFi, saved: Value<'_>) -> Result<(), Problem> {
    let data = saved.get("data").unwrap_or(saved);
    let currency = data.get("currency").and_then(Value::as_str).map(str::to_owned);
    let mut fields = Fields::of(data)?;
    let id = fields.required("id", text)?;
    let platform_account_id = fields.platform(|| Some(PLATFORM_ACCOUNT.to_owned()))?;
    fields.others()?;
    if justifi.sub_accounts.contains_key(&id) {
        return Err(Problem::at("id", format!("the id {id:?} is already taken")));
    }
    justifi.sub_accounts.insert(id, SubAccount { platform_account_id, currency });
    Ok(())
}

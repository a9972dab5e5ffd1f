//! What a request needs of the sub account that it names.

use crate::framework::Call;
use crate::vendors::justifi::errors::ApiError;
use crate::vendors::justifi::store::JustiFi;

/// Refuses an unknown sub account, or adds it if the sandbox creates parent records.
pub(crate) fn require(justifi: &mut JustiFi, call: &Call<'_>, id: &str) -> Result<(), ApiError> {
    if !justifi.sub_accounts.contains_key(id) {
        if !call.creates_parents() {
            return Err(ApiError::not_found(format!(
                "there is no sub account {id:?}; add it in fixtures, or set unknown_parents to \"create\""
            )));
        }
        justifi.add_plain_sub_account(id);
    }
    Ok(())
}

//! Rows that earlier releases stored.

use serde::Deserialize;

use super::sub_accounts::models::SubAccount;
use super::wire::paging::Serial;
use super::wire::time::Timestamp;
use crate::framework::{StoredRow, StoredRows};
use crate::json::{Problem, for_each_in};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SubAccountOfVersion1 {
    platform_account_id: Option<String>,
}

/// A sub account of version 1 becomes an enabled test account, named after its id.
pub(super) fn migrate(rows: &mut StoredRows, version: u64) -> Result<(), Problem> {
    let accounts = rows.get_mut("sub_accounts").filter(|_| version == 1).into_iter().flatten();
    for_each_in("sub_accounts", accounts.zip(1..), |(row, serial): (_, Serial)| {
        let (id, SubAccountOfVersion1 { platform_account_id }): (String, _) = row.decode()?;
        let account =
            SubAccount { platform_account_id, ..SubAccount::new(&id, serial, Timestamp::EPOCH) };
        *row = StoredRow::encode(&id, &account)?;
        Ok(())
    })
}

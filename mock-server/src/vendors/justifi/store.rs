//! JustiFi's tables. Each kind of record has its queries and writes in its own folder.

use super::fee_configurations::models::configuration::{FirstCreate, Record, Series};
use super::sub_accounts::models::SubAccount;
use super::wire::paging::{Position, Serial};
use super::wire::time::Time;
use crate::framework::{Counter, Index, Keyring, Table, tables};
use crate::json::Problem;

tables! {
    pub(crate) struct JustiFi {
        pub(super) sub_accounts: Table<String, SubAccount>,
        pub(super) fee_configurations: Table<Serial, Record>,
        pub(super) idempotency_keys: Table<String, FirstCreate>,
        pub(super) counters: Counter,
        pub(super) keyring: Keyring,
        pub(super) configuration_ids: Index<String>,
        /// By sub account.
        pub(super) configuration_order: Index<(String, Series, Position<Time>)>,
    }
}

pub(super) fn rebuild_indexes(justifi: &mut JustiFi) -> Result<(), Problem> {
    justifi.index_configurations()
}

//! JustiFi's tables. Each kind of record has its queries and writes in its own folder.

use super::fee_configurations::models::configuration::{FirstCreate, Record, Series};
use super::payment_methods::models::PaymentMethod;
use super::payments::models::{Payment, PaymentFilter};
use super::refunds::models::{Refund, RefundFilter};
use super::sub_accounts::models::{SubAccount, SubAccountFilter};
use super::wire::idempotency::FirstResponse;
use super::wire::listing::Listing;
use super::wire::paging::{Position, Serial};
use super::wire::time::Time;
use crate::framework::{Counter, Index, Keyring, Table, tables};
use crate::json::Problem;

tables! {
    pub(crate) struct JustiFi {
        pub(super) sub_accounts: Table<String, SubAccount>,
        pub(super) fee_configurations: Table<Serial, Record>,
        pub(super) idempotency_keys: Table<String, FirstCreate>,
        pub(super) payment_methods: Table<String, PaymentMethod>,
        pub(super) payments: Table<String, Payment>,
        pub(super) refunds: Table<String, Refund>,
        /// By idempotency key, for every write but a configuration's.
        pub(super) first_responses: Table<String, FirstResponse>,
        pub(super) counters: Counter,
        pub(super) keyring: Keyring,
        pub(super) configuration_ids: Index<String>,
        /// By sub account.
        pub(super) configuration_order: Index<(String, Series, Position<Time>)>,
        pub(super) sub_account_names: Index<String>,
        pub(super) sub_account_order: Listing<SubAccountFilter>,
        pub(super) payment_order: Listing<PaymentFilter>,
        pub(super) refund_order: Listing<RefundFilter>,
    }
}

pub(super) fn rebuild_indexes(justifi: &mut JustiFi) -> Result<(), Problem> {
    justifi.index_sub_accounts();
    justifi.index_configurations()?;
    justifi.check_payment_methods()?;
    justifi.index_payments()?;
    justifi.index_refunds()
}

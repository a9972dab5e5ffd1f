//! Folio's tables.

use super::billing_plans::models::{Plan, PlanType};
use super::firms::models::Firm;
use crate::framework::{Index, Keyring, Table, tables};
use crate::json::Problem;

tables! {
    pub(crate) struct Folio {
        pub(super) firms: Table<String, Firm>,
        /// By (firm, plan).
        pub(super) billing_plans: Table<(String, String), Plan>,
        pub(super) keyring: Keyring,
        /// (firm, type, plan)
        pub(super) plans_by_type: Index<(String, PlanType, String)>,
    }
}

pub(super) fn rebuild_indexes(folio: &mut Folio) -> Result<(), Problem> {
    folio.index_stored_plans().map_err(|problem| problem.within("billing_plans"))
}

//! What the dashboard shows of Addepar.

use super::billable_portfolios::dashboard as portfolios;
use super::fee_schedules::dashboard as schedules;
use super::fees::dashboard as fees;
use super::info::{ENTITIES, FEES, GROUPS, PORTFOLIOS, SCHEDULES};
use super::owners::dashboard as owners;
use super::store::Addepar;
use crate::framework::dashboard::Collection;

pub(super) const COLLECTIONS: &[Collection<Addepar>] = &[
    Collection { name: FEES, title: "Fees", page: fees::page },
    Collection { name: SCHEDULES, title: "Fee schedules", page: schedules::page },
    Collection { name: PORTFOLIOS, title: "Billable portfolios", page: portfolios::page },
    Collection { name: ENTITIES, title: "Entities", page: owners::entities },
    Collection { name: GROUPS, title: "Groups", page: owners::groups },
];

//! What the dashboard shows of Addepar.

use super::fee_schedules::dashboard as schedules;
use super::fees::dashboard as fees;
use super::info::{FEES, SCHEDULES};
use super::store::Addepar;
use crate::framework::dashboard::Collection;

pub(super) const COLLECTIONS: &[Collection<Addepar>] = &[
    Collection { name: FEES, title: "Fees", page: fees::page },
    Collection { name: SCHEDULES, title: "Fee schedules", page: schedules::page },
];

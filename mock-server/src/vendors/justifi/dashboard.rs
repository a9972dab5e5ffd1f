//! What the dashboard shows of JustiFi.

use super::fee_configurations::dashboard::timelines;
use super::store::JustiFi;
use crate::framework::dashboard::Collection;

pub(super) const COLLECTIONS: &[Collection<JustiFi>] =
    &[Collection { name: "sub_accounts", title: "Sub accounts", page: timelines }];

//! The reasons for which a request that succeeds here may not work on HubSpot.

use crate::framework::WarningKind;

pub(super) const ALL: &[&WarningKind] = &[];

//! What passes here and may not pass on JustiFi.

use crate::framework::WarningKind;

pub(super) const ALL: &[&WarningKind] = &[];

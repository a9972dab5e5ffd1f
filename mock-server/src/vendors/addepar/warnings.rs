//! The requests that succeed here, and may not on Addepar.

use crate::framework::WarningKind;

pub(super) const ALL: &[&WarningKind] = &[];

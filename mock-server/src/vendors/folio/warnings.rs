//! The requests that succeed here, and may not on Folio.

use crate::framework::WarningKind;

pub(super) const ALL: &[&WarningKind] = &[];

//! A firm.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Firm {
    pub(crate) corporate: bool,
    pub(crate) brokerage_disclosed: bool,
}

//! JustiFi's cases.

use crate::VendorSuite;

pub(super) fn suite() -> VendorSuite {
    VendorSuite {
        name: "justifi",
        sandbox_path: "",
        variables: &[],
        operations: &[],
        cases: Vec::new(),
    }
}

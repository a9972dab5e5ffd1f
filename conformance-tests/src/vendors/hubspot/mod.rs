//! HubSpot's cases.

use crate::VendorSuite;

pub(super) fn suite() -> VendorSuite {
    VendorSuite {
        name: "hubspot",
        sandbox_path: "",
        variables: &[],
        operations: &[],
        cases: Vec::new(),
    }
}

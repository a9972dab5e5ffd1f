//! Folio's cases.

use crate::VendorSuite;

pub(super) fn suite() -> VendorSuite {
    VendorSuite {
        name: "folio",
        sandbox_path: "",
        variables: &[],
        operations: &[],
        cases: Vec::new(),
    }
}

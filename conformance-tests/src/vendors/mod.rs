//! One folder of cases for each vendor.

mod addepar;
mod folio;
mod hubspot;
mod justifi;

use crate::harness::VendorSuite;

/// Every vendor's cases.
pub fn suites() -> Vec<VendorSuite> {
    vec![addepar::suite(), folio::suite(), hubspot::suite(), justifi::suite()]
}

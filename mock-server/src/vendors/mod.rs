//! The vendors. Each is a folder with its routes, rules, state and errors, and one line below.

mod addepar;
mod folio;
mod hubspot;
mod justifi;

use std::sync::LazyLock;

use crate::engine::hosted::{HostedVendor, host};

/// Every vendor, with no records.
pub(crate) static VENDORS: LazyLock<Vec<Box<dyn HostedVendor>>> = LazyLock::new(|| {
    vec![
        host::<addepar::Addepar>(),
        host::<folio::Folio>(),
        host::<hubspot::HubSpot>(),
        host::<justifi::JustiFi>(),
    ]
});

//! The vendors that every sandbox has.

use std::sync::LazyLock;

use crate::engine::Registry;
use crate::vendors::{addepar, folio, hubspot, justifi};

/// One for the process, as building the router would otherwise be most of a sandbox's start.
pub(crate) static REGISTRY: LazyLock<Registry> = LazyLock::new(|| {
    Registry::default()
        .with::<addepar::Addepar>()
        .with::<folio::Folio>()
        .with::<hubspot::HubSpot>()
        .with::<justifi::JustiFi>()
});

//! The vendors. Each is a folder with the same layout, and knows nothing of the others.

pub(crate) mod addepar;
pub(crate) mod folio;
pub(crate) mod hubspot;
pub(crate) mod justifi;

//! The Folio client.

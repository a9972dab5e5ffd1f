//! Folio on the sandbox.

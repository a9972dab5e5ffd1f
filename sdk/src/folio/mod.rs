//! Folio Institutional's billing plans.

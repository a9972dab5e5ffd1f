//! The property names and values that rules depend on.

pub(crate) const OBJECT_ID: &str = "hs_object_id";

pub(crate) const LABEL: &str = "hs_label";
pub(crate) const TYPE: &str = "hs_type";
pub(crate) const VALUE: &str = "hs_value";
pub(crate) const SORT_ORDER: &str = "hs_sort_order";
pub(crate) const PERCENT: &str = "PERCENT";

pub(crate) const CURRENCY: &str = "hs_currency";
pub(crate) const TITLE: &str = "hs_title";
pub(crate) const EXPIRATION_DATE: &str = "hs_expiration_date";
pub(crate) const QUOTE_STATUS: &str = "hs_status";
pub(crate) const TEMPLATE_TYPE: &str = "hs_template_type";
pub(crate) const CPQ_QUOTE: &str = "CPQ_QUOTE";

pub(crate) const INVOICE_STATUS: &str = "hs_invoice_status";
pub(crate) const INVOICE_DATE: &str = "hs_invoice_date";
pub(crate) const DUE_DATE: &str = "hs_due_date";

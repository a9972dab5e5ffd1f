//! The property names and values that rules depend on.

pub(crate) const OBJECT_ID: &str = "hs_object_id";

// Fees, discounts and taxes.
pub(crate) const LABEL: &str = "hs_label";
pub(crate) const TYPE: &str = "hs_type";
pub(crate) const FIXED: &str = "FIXED";
pub(crate) const PERCENT: &str = "PERCENT";
pub(crate) const VALUE: &str = "hs_value";
pub(crate) const SORT_ORDER: &str = "hs_sort_order";

// Line items.
pub(crate) const NAME: &str = "name";
pub(crate) const QUANTITY: &str = "quantity";
pub(crate) const PRICE: &str = "price";
pub(crate) const UNIT_DISCOUNT: &str = "discount";
pub(crate) const DISCOUNT_PERCENTAGE: &str = "hs_discount_percentage";
pub(crate) const POSITION: &str = "hs_position_on_quote";
pub(crate) const TAX_RATE: &str = "hs_tax_rate_group_id";
pub(crate) const BILLING_FREQUENCY: &str = "recurringbillingfrequency";
pub(crate) const BILLING_PERIOD: &str = "hs_recurring_billing_period";
pub(crate) const AMOUNT: &str = "amount";

// Quotes.
pub(crate) const CURRENCY: &str = "hs_currency";
pub(crate) const TITLE: &str = "hs_title";
pub(crate) const EXPIRATION_DATE: &str = "hs_expiration_date";
pub(crate) const QUOTE_STATUS: &str = "hs_status";
pub(crate) const EDITABLE: [&str; 3] = ["DRAFT", "PENDING_APPROVAL", "REJECTED"];
pub(crate) const PUBLISHED: [&str; 2] = ["APPROVAL_NOT_NEEDED", "APPROVED"];
pub(crate) const TEMPLATE_TYPE: &str = "hs_template_type";
pub(crate) const LEGACY_QUOTE: &str = "CUSTOMIZABLE_QUOTE_TEMPLATE";
pub(crate) const CPQ_QUOTE: &str = "CPQ_QUOTE";
pub(crate) const LANGUAGE: &str = "hs_language";
pub(crate) const LOCALE: &str = "hs_locale";
pub(crate) const TIME_ZONE: &str = "hs_timezone";
pub(crate) const DOMAIN: &str = "hs_domain";
pub(crate) const SLUG: &str = "hs_slug";
pub(crate) const QUOTE_NUMBER: &str = "hs_quote_number";
pub(crate) const QUOTE_AMOUNT: &str = "hs_quote_amount";
pub(crate) const LOCKED: &str = "hs_locked";
pub(crate) const QUOTE_LINK: &str = "hs_quote_link";
pub(crate) const PDF_LINK: &str = "hs_pdf_download_link";

// Invoices.
pub(crate) const INVOICE_STATUS: &str = "hs_invoice_status";
pub(crate) const DRAFT_INVOICE: &str = "draft";
pub(crate) const PAID: &str = "paid";
pub(crate) const VOIDED: &str = "voided";
pub(crate) const INVOICE_DATE: &str = "hs_invoice_date";
pub(crate) const DUE_DATE: &str = "hs_due_date";
pub(crate) const BILLABLE: &str = "hs_invoice_billable";
pub(crate) const INVOICE_NUMBER: &str = "hs_number";
pub(crate) const SUBTOTAL: &str = "hs_subtotal";
pub(crate) const ALL_DISCOUNTS: &str = "hs_discounts_total";
pub(crate) const ORDER_DISCOUNTS: &str = "hs_order_level_discounts_total";
pub(crate) const FEES_TOTAL: &str = "hs_fees_total";
pub(crate) const TAXES_TOTAL: &str = "hs_taxes_total";
pub(crate) const AMOUNT_BILLED: &str = "hs_amount_billed";
pub(crate) const AMOUNT_PAID: &str = "hs_amount_paid";
pub(crate) const BALANCE_DUE: &str = "hs_balance_due";

// Deals, contacts and quote templates.
pub(crate) const DEAL_CURRENCY: &str = "deal_currency_code";
pub(crate) const EMAIL: &str = "email";
pub(crate) const TEMPLATE_NAME: &str = "hs_name";
pub(crate) const ACTIVE: &str = "hs_active";

//! What the dashboard shows of HubSpot's records.

use super::bills::dashboard::bills;
use super::objects::dashboard::{adjustments, archived_fees, records};
use super::objects::models::types::ObjectType::*;
use super::store::HubSpot;
use crate::framework::dashboard::Collection;

#[rustfmt::skip]
pub(super) const COLLECTIONS: &[Collection<HubSpot>] = &[
    Collection { name: "fees", title: "Fees", page: |hubspot, query| adjustments(hubspot, Fee, query) },
    Collection { name: "archived_fees", title: "Archived fees", page: archived_fees },
    Collection { name: "quotes", title: "Quotes", page: |hubspot, query| bills(hubspot, Quote, query) },
    Collection { name: "invoices", title: "Invoices", page: |hubspot, query| bills(hubspot, Invoice, query) },
    Collection { name: "line_items", title: "Line items", page: |hubspot, query| records(hubspot, LineItem, query) },
    Collection { name: "discounts", title: "Discounts", page: |hubspot, query| adjustments(hubspot, Discount, query) },
    Collection { name: "taxes", title: "Taxes", page: |hubspot, query| adjustments(hubspot, Tax, query) },
    Collection { name: "deals", title: "Deals", page: |hubspot, query| records(hubspot, Deal, query) },
    Collection { name: "contacts", title: "Contacts", page: |hubspot, query| records(hubspot, Contact, query) },
    Collection { name: "quote_templates", title: "Quote templates", page: |hubspot, query| records(hubspot, QuoteTemplate, query) },
];

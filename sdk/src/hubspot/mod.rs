//! HubSpot's CRM fees, and the quotes and invoices that they go on.
//!
//! The [`Client`] gives [`Records`] for each type of record, with the same operations for all:
//!
//! | Operations | Create with | Change with | Read as |
//! |---|---|---|---|
//! | [`Client::fees`] | [`NewFee`] | [`FeeUpdate`] | [`Fee`] |
//! | [`Client::discounts`] | [`NewDiscount`] | [`DiscountUpdate`] | [`Discount`] |
//! | [`Client::taxes`] | [`NewTax`] | [`TaxUpdate`] | [`Tax`] |
//! | [`Client::line_items`] | [`NewLineItem`] | [`LineItemUpdate`] | [`LineItem`] |
//! | [`Client::quotes`] | [`NewQuote`] | [`QuoteUpdate`] | [`Quote`] |
//! | [`Client::invoices`] | [`NewInvoice`] | [`InvoiceUpdate`] | [`Invoice`] |
//! | [`Client::objects`], for any other type | [`NewObject`] | [`ObjectUpdate`] | [`Object`] |
//!
//! ```
//! use feekit::hubspot::{Charge, Client, Credentials, NewFee, NewInvoice, NewLineItem};
//!
//! # #[tokio::main(flavor = "current_thread")]
//! # async fn main() -> Result<(), Box<dyn std::error::Error>> {
//! let sandbox = feekit_mock::Sandbox::start()?;
//! let client = Client::builder(sandbox.url(), Credentials::token("sandbox-token")).build()?;
//!
//! let id = client.invoices().create(&NewInvoice::new("USD")).await?.id;
//! let desks = NewLineItem::new("Desk", "400".parse()?).with_quantity(2).with_invoice(&id);
//! client.line_items().create(&desks).await?;
//! let handling = NewFee::new("Handling", Charge::Percent("2.5".parse()?)).with_invoice(&id);
//! client.fees().create(&handling).await?;
//!
//! let totals = client.invoices().get(&id).await?.totals()?;
//! assert_eq!(totals.amount_billed, "820".parse()?);
//! # Ok(()) }
//! ```

mod adjustment;
mod associated;
mod association;
mod associations;
mod batch;
mod charge;
mod chunks;
mod client;
mod conventions;
mod definition;
mod doctest;
mod filter;
mod history;
mod input;
mod invoice;
mod line_item;
mod link_reads;
mod link_writes;
mod object;
mod page;
mod properties;
pub mod property;
mod quote;
mod read;
mod record;
mod records;
mod search;
mod status;
mod token;

pub use adjustment::{
    Discount, DiscountUpdate, Fee, FeeId, FeeUpdate, NewDiscount, NewFee, NewTax, Tax, TaxUpdate,
};
pub use associated::{AssociatedObject, AssociatedObjects};
pub use association::{
    Association, AssociationCategory, AssociationLabel, AssociationType, Link, ObjectId, ObjectRef,
    ObjectType,
};
pub use associations::{AssociationList, Associations};
pub use batch::{BatchFailure, BatchOutcome, IncompleteBatch};
pub use charge::{Charge, FeeType};
pub use chunks::Interrupted;
pub use client::{Client, Credentials, PRODUCTION_URL};
pub use definition::{PropertyDefinition, PropertyOption, PropertyType};
pub use filter::{Direction, Filter};
pub use history::PropertyVersion;
pub use invoice::{Invoice, InvoiceStatus, InvoiceTotals, InvoiceUpdate, NewInvoice};
pub use line_item::{LineItem, LineItemUpdate, NewLineItem};
pub use object::{NewObject, Object, ObjectUpdate};
pub use page::{Cursor, Page};
pub use properties::{Properties, PropertyValue};
pub use quote::{NewQuote, Quote, QuoteStatus, QuoteUpdate, is_quote_locked};
pub use read::{Get, GetMany, List};
pub use record::Record;
pub use records::Records;
pub use search::Search;
pub use token::TokenGrant;

#[doc(no_inline)]
pub use self::Records as Fees;

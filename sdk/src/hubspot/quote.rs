//! Legacy quotes.

use chrono::{DateTime, Utc};
use rust_decimal::Decimal;

use super::doctest::with_sandbox;
use super::record::record;
use super::{AssociationType, ObjectId, Records, property};
use crate::shared::macros::open_enum;
use crate::{Call, Error, Result};

const LOCKED: &str = "hs_locked";
const LINK: &str = "hs_quote_link";
const PDF_LINK: &str = "hs_pdf_download_link";

const TO_DEAL: AssociationType = AssociationType::built_in(64);
const TO_CONTACT: AssociationType = AssociationType::built_in(69);
const TO_TEMPLATE: AssociationType = AssociationType::built_in(286);

open_enum! {
    /// Where a quote is on its way to the buyer.
    QuoteStatus {
        /// Being written.
        Draft = "DRAFT",
        /// Waiting for approval.
        PendingApproval = "PENDING_APPROVAL",
        /// Turned down by its approver.
        Rejected = "REJECTED",
        /// Published, with no approval.
        ApprovalNotNeeded = "APPROVAL_NOT_NEEDED",
        /// Published, after approval.
        Approved = "APPROVED",
    }
}

impl QuoteStatus {
    /// Whether this status publishes a quote, which locks it.
    pub fn is_published(&self) -> bool {
        matches!(self, Self::ApprovalNotNeeded | Self::Approved)
    }
}

record! {
    /// A stored quote.
    ///
    /// Every read brings the properties that its methods give. A number or time that makes no
    /// sense is an [`Unreadable`](crate::ErrorKind::Unreadable) error that names the property.
    Quote {
        id: ObjectId,
        /// A legacy quote to create. To be published, it needs a deal, a template and a line item.
        new: NewQuote,
        update: QuoteUpdate,
        properties: [
            property::TITLE,
            property::EXPIRATION_DATE,
            property::QUOTE_STATUS,
            property::CURRENCY,
            property::QUOTE_AMOUNT,
            LOCKED,
            LINK,
            PDF_LINK,
        ],
    }
}

impl Quote {
    /// Its title.
    pub fn title(&self) -> Option<&str> {
        self.properties.get(property::TITLE)
    }

    /// When it expires.
    pub fn expires_at(&self) -> Result<Option<DateTime<Utc>>> {
        self.properties.date_time(property::EXPIRATION_DATE)
    }

    /// Its status. A new quote has none.
    pub fn status(&self) -> Option<QuoteStatus> {
        self.properties.get(property::QUOTE_STATUS).map(QuoteStatus::from)
    }

    /// Its currency code, which HubSpot fills in when the status is set.
    pub fn currency(&self) -> Option<&str> {
        self.properties.get(property::CURRENCY)
    }

    /// Its total after discounts, fees and taxes.
    ///
    /// HubSpot computes this **when the status is set**. Expect `None` until then, and set the
    /// status again to count a later change.
    pub fn amount(&self) -> Result<Option<Decimal>> {
        self.properties.decimal(property::QUOTE_AMOUNT)
    }

    /// Whether HubSpot refuses to change it, as it does once the quote is published. Set the status
    /// to [`Draft`](QuoteStatus::Draft) to unlock it. [`is_quote_locked`] recognizes the refusal.
    pub fn is_locked(&self) -> bool {
        match self.properties.get(LOCKED) {
            Some(locked) => locked.eq_ignore_ascii_case("true"),
            None => self.status().is_some_and(|status| status.is_published()),
        }
    }

    /// The address of the published quote.
    pub fn link(&self) -> Option<&str> {
        self.properties.get(LINK)
    }

    /// The address of the published quote's PDF.
    pub fn pdf_link(&self) -> Option<&str> {
        self.properties.get(PDF_LINK)
    }
}

/// Whether HubSpot refused to change or archive a quote because it is published.
///
/// [`Records<Quote>::set_status`](Records#impl-Records<Quote>) has an example.
pub fn is_quote_locked(error: &Error) -> bool {
    // HubSpot documents neither code, and reports do not say which key holds the second.
    let names_the_lock =
        |text: &str| text == "LOCKED" || text.ends_with("PUBLISHED_QUOTE_CANNOT_BE_DELETED");
    let mut codes = error.vendor_errors().iter().flat_map(|entry| [&entry.code, &entry.category]);
    error.status().is_some_and(|status| status == 400)
        && codes.any(|code| code.as_deref().is_some_and(names_the_lock))
}

impl NewQuote {
    /// A quote with the properties that HubSpot requires.
    pub fn new(title: impl Into<String>, expires_at: DateTime<Utc>) -> Self {
        Self::blank()
            .with_property(property::TITLE, title.into())
            .with_property(property::EXPIRATION_DATE, expires_at)
    }

    /// Names its one deal.
    pub fn with_deal(self, id: impl Into<ObjectId>) -> Self {
        self.with_association(id, [TO_DEAL])
    }

    /// Names its one template, a record of [`ObjectType::QuoteTemplate`](super::ObjectType).
    pub fn with_template(self, id: impl Into<ObjectId>) -> Self {
        self.with_association(id, [TO_TEMPLATE])
    }

    /// Adds a contact.
    pub fn with_contact(self, id: impl Into<ObjectId>) -> Self {
        self.with_association(id, [TO_CONTACT])
    }
}

impl Records<Quote> {
    /// Sets a quote's status, which computes its [amount](Quote::amount) and may publish it:
    /// `PATCH /crm/v3/objects/quotes/{id}`. Call [`get`](Self::get) for the result.
    ///
    /// It is retried. If a lost attempt published the quote, HubSpot refuses the retry. The SDK then
    /// reads the status, and succeeds if it is the status that you asked for.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// # let deal = NewObject::new().with_property("dealname", "Fit-out");
    /// # let deal = client.objects(ObjectType::Deal).create(&deal).await?.id;
    /// # let template = client.objects(ObjectType::QuoteTemplate).list().await?.items.remove(0).id;
    /// let quotes = client.quotes();
    /// let new = NewQuote::new("Fit-out", "2099-01-31T00:00:00Z".parse()?);
    /// let id = quotes.create(&new.with_deal(deal).with_template(template)).await?.id;
    /// let desk = NewLineItem::new("Desk", "1250".parse()?).with_quote(&id);
    /// client.line_items().create(&desk).await?;
    ///
    /// quotes.set_status(&id, QuoteStatus::ApprovalNotNeeded).await?;
    /// let quote = quotes.get(&id).await?;
    /// assert_eq!((quote.amount()?, quote.is_locked()), (Some(Decimal::from(1250)), true));
    ///
    /// let rename = QuoteUpdate::new(id).with_property(property::TITLE, "Refit");
    /// assert!(is_quote_locked(&quotes.update(&rename).await.unwrap_err()));
    /// # Ok(()) }
    /// ```
    pub fn set_status(&self, id: &ObjectId, status: QuoteStatus) -> Call<()> {
        self.write_status(id, property::QUOTE_STATUS, status.as_str())
    }
}

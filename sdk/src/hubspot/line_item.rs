//! Line items.

use rust_decimal::Decimal;

use super::record::record;
use super::{AssociationType, Charge, ObjectId, property};
use crate::{Percent, Result};

const AMOUNT: &str = "amount";
const DISCOUNT: &str = "discount";
const DISCOUNT_PERCENTAGE: &str = "hs_discount_percentage";

const TO_QUOTE: AssociationType = AssociationType::built_in(68);
const TO_INVOICE: AssociationType = AssociationType::built_in(410);

record! {
    /// A stored line of a quote or an invoice.
    ///
    /// Every read brings the properties that its methods give. A number that is missing or makes
    /// no sense is an [`Unreadable`](crate::ErrorKind::Unreadable) error that names the property.
    LineItem {
        id: ObjectId,
        /// A line item to create. It can be on only one quote or invoice.
        new: NewLineItem,
        update: LineItemUpdate,
        properties: [
            property::NAME,
            property::QUANTITY,
            property::PRICE,
            DISCOUNT,
            DISCOUNT_PERCENTAGE,
            AMOUNT,
        ],
    }
}

impl LineItem {
    /// The name that a buyer sees.
    pub fn name(&self) -> Option<&str> {
        self.properties.get(property::NAME)
    }

    /// The number of units.
    pub fn quantity(&self) -> Result<Decimal> {
        self.properties.required_decimal(property::QUANTITY)
    }

    /// The price of one unit.
    pub fn price(&self) -> Result<Decimal> {
        self.properties.required_decimal(property::PRICE)
    }

    /// The line's own discount: its `hs_discount_percentage`, or else its `discount`.
    pub fn discount(&self) -> Result<Option<Charge>> {
        let rate = self.properties.decimal(DISCOUNT_PERCENTAGE)?.filter(|rate| !rate.is_zero());
        match rate {
            Some(rate) => Ok(Some(Charge::Percent(Percent::new(rate)))),
            None => Ok(self.properties.decimal(DISCOUNT)?.map(Charge::Fixed)),
        }
    }

    /// What the line comes to after its own discount, as HubSpot computed it.
    pub fn amount(&self) -> Result<Decimal> {
        self.properties.required_decimal(AMOUNT)
    }
}

impl NewLineItem {
    /// One unit at this price, which cannot be negative.
    pub fn new(name: impl Into<String>, price: Decimal) -> Self {
        Self::blank()
            .with_property(property::NAME, name.into())
            .with_property(property::PRICE, price)
            .with_quantity(1)
    }

    /// Sets the number of units.
    pub fn with_quantity(self, quantity: impl Into<Decimal>) -> Self {
        self.with_property(property::QUANTITY, quantity.into())
    }

    /// Sets the line's own discount, over any earlier one. A percentage is HubSpot's
    /// `hs_discount_percentage`. An amount is its `discount`: check in your account whether that
    /// comes off each unit or off the line.
    pub fn with_discount(mut self, discount: Charge) -> Self {
        self.0.properties.remove(DISCOUNT);
        self.0.properties.remove(DISCOUNT_PERCENTAGE);
        match discount {
            Charge::Fixed(amount) => self.with_property(DISCOUNT, amount),
            Charge::Percent(rate) => self.with_property(DISCOUNT_PERCENTAGE, rate),
        }
    }

    /// Adds the line to a quote.
    pub fn with_quote(self, id: impl Into<ObjectId>) -> Self {
        self.with_association(id, [TO_QUOTE])
    }

    /// Adds the line to an invoice.
    pub fn with_invoice(self, id: impl Into<ObjectId>) -> Self {
        self.with_association(id, [TO_INVOICE])
    }
}

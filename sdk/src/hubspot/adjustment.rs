//! Fees, discounts and taxes: the records that adjust the total of a quote or an invoice.

use super::record::record;
use super::{AssociationType, Charge, FeeType, ObjectId, property};
use crate::Result;
use crate::shared::macros::typed_id;

typed_id! {
    /// The id of a [`Fee`].
    FeeId;
}

/// Declares records that have a label and a [`Charge`]. `defaults` are the other properties that a
/// new record starts with.
macro_rules! adjustments {
    ($(
        $(#[$meta:meta])*
        $name:ident {
            id: $id:ty,
            $(#[$new_meta:meta])* new: $new:ident,
            update: $update:ident,
            to_quote: $to_quote:expr,
            to_invoice: $to_invoice:expr,
            $(defaults: { $($property:literal: $default:literal),+ },)?
        }
    )+) => {$(
        record! {
            $(#[$meta])*
            ///
            /// Every read brings its label and charge.
            $name {
                id: $id,
                $(#[$new_meta])*
                new: $new,
                update: $update,
                properties: [property::LABEL, property::TYPE, property::VALUE],
            }
        }

        impl $name {
            /// The name that a buyer sees.
            pub fn label(&self) -> Option<&str> {
                self.properties.get(property::LABEL)
            }

            /// Its amount or percentage.
            ///
            /// # Errors
            ///
            /// [`Unreadable`](crate::ErrorKind::Unreadable), naming the property, if the type or
            /// value is missing or makes no sense. Such a record fails only here, and never the
            /// list that it is in.
            pub fn charge(&self) -> Result<Charge> {
                Charge::read_from(&self.properties)
            }
        }

        impl $new {
            /// A record with the properties that HubSpot requires.
            pub fn new(label: impl Into<String>, charge: Charge) -> Self {
                let mut record = Self::blank().with_property(property::LABEL, label.into());
                charge.write_to(&mut record.0.properties);
                record $($(.with_property($property, $default))+)?
            }

            /// Adds it to a legacy quote.
            pub fn with_quote(self, id: impl Into<ObjectId>) -> Self {
                self.with_association(id, [$to_quote])
            }

            /// Adds it to an invoice.
            pub fn with_invoice(self, id: impl Into<ObjectId>) -> Self {
                self.with_association(id, [$to_invoice])
            }
        }

        impl $update {
            /// Changes the label.
            pub fn with_label(self, label: impl Into<String>) -> Self {
                self.with_property(property::LABEL, label.into())
            }

            /// Changes the type and value together, so that an amount is never taken for a
            /// percentage.
            pub fn with_charge(mut self, charge: Charge) -> Self {
                charge.write_to(&mut self.0.properties);
                self
            }
        }
    )+};
}

adjustments! {
    /// A stored discount on a whole quote or invoice. HubSpot applies discounts first.
    Discount {
        id: ObjectId,
        /// A discount to create. It applies once, unless you set another `hs_duration`.
        new: NewDiscount,
        update: DiscountUpdate,
        to_quote: AssociationType::built_in(361),
        to_invoice: AssociationType::built_in(412),
        defaults: { "hs_duration": "ONCE" },
    }

    /// A stored fee. HubSpot applies fees after discounts and before taxes.
    Fee {
        id: FeeId,
        /// A fee to create. HubSpot does not allow fees on a CPQ quote.
        new: NewFee,
        update: FeeUpdate,
        to_quote: AssociationType::FEE_TO_QUOTE,
        to_invoice: AssociationType::FEE_TO_INVOICE,
    }

    /// A stored tax on a whole quote or invoice. HubSpot applies taxes last.
    Tax {
        id: ObjectId,
        /// A tax to create. HubSpot allows a tax on only one invoice.
        new: NewTax,
        update: TaxUpdate,
        to_quote: AssociationType::built_in(365),
        to_invoice: AssociationType::built_in(416),
    }
}

impl Fee {
    /// A fee made at the start of 1970, for test data.
    pub fn new(id: FeeId, label: impl Into<String>, charge: Charge) -> Self {
        Self::from_properties(id, NewFee::new(label, charge).0.properties)
    }

    /// Whether the value is an amount or a percentage.
    pub fn fee_type(&self) -> Option<FeeType> {
        self.properties.get(property::TYPE).map(FeeType::from)
    }
}

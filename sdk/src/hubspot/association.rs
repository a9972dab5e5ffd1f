//! The types of records, and the types of the associations between them.

use serde::{Deserialize, Serialize};

use super::FeeId;
use crate::shared::decimal;
use crate::shared::json::null_as_default;
use crate::shared::macros::{open_enum, typed_id};

typed_id! {
    /// The id of a CRM record of any type.
    ObjectId;
}

impl From<&ObjectId> for ObjectId {
    fn from(id: &ObjectId) -> Self {
        id.clone()
    }
}

impl From<&FeeId> for ObjectId {
    fn from(id: &FeeId) -> Self {
        Self::new(id.as_str())
    }
}

open_enum! {
    /// A type of record. Name any other type with `From<&str>`, as in `"companies".into()`.
    ObjectType {
        /// A legacy quote. HubSpot does not allow fees on a CPQ quote.
        Quote = "quotes",
        /// An invoice.
        Invoice = "invoices",
        /// A fee.
        Fee = "fees",
        /// A discount on a whole quote or invoice.
        Discount = "discounts",
        /// A tax on a whole quote or invoice.
        Tax = "taxes",
        /// A line item.
        LineItem = "line_items",
        /// A deal.
        Deal = "deals",
        /// A contact.
        Contact = "contacts",
        /// A template for legacy quotes.
        QuoteTemplate = "quote_template",
    }

    /// Who defined a type of association.
    AssociationCategory {
        /// HubSpot, for every account.
        HubSpotDefined = "HUBSPOT_DEFINED",
        /// The account's own users.
        UserDefined = "USER_DEFINED",
        /// An app.
        IntegratorDefined = "INTEGRATOR_DEFINED",
    }
}

impl ObjectType {
    pub(super) fn singular(&self) -> &str {
        match self.as_str() {
            "companies" => "company",
            "taxes" => "tax",
            name => name.strip_suffix('s').unwrap_or(name),
        }
    }

    /// Whether `key` in a record's associations is this type. HubSpot writes spaces for underscores.
    pub(super) fn is_called(&self, key: &str) -> bool {
        Self::from(key.replace(' ', "_").as_str()).singular().eq_ignore_ascii_case(self.singular())
    }
}

/// A record at the other end of an association.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ObjectRef {
    /// Its type.
    pub object_type: ObjectType,
    /// Its id.
    pub id: ObjectId,
}

impl ObjectRef {
    /// A record of any type.
    pub fn new(object_type: ObjectType, id: impl Into<ObjectId>) -> Self {
        Self { object_type, id: id.into() }
    }

    /// A legacy quote.
    pub fn quote(id: impl Into<ObjectId>) -> Self {
        Self::new(ObjectType::Quote, id)
    }

    /// An invoice.
    pub fn invoice(id: impl Into<ObjectId>) -> Self {
        Self::new(ObjectType::Invoice, id)
    }
}

/// A type of association, in one direction.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AssociationType {
    /// Who defined it.
    #[serde(rename = "associationCategory")]
    pub category: AssociationCategory,
    /// Its id within that category.
    #[serde(rename = "associationTypeId", with = "decimal::number")]
    pub type_id: u32,
}

impl AssociationType {
    /// From a fee to a quote.
    pub const FEE_TO_QUOTE: Self = Self::built_in(363);
    /// From a quote to a fee.
    pub const QUOTE_TO_FEE: Self = Self::built_in(364);
    /// From a fee to an invoice.
    pub const FEE_TO_INVOICE: Self = Self::built_in(414);
    /// From an invoice to a fee.
    pub const INVOICE_TO_FEE: Self = Self::built_in(413);

    /// Any type.
    pub const fn new(category: AssociationCategory, type_id: u32) -> Self {
        Self { category, type_id }
    }

    /// One of the account's own labels.
    pub const fn user_defined(type_id: u32) -> Self {
        Self::new(AssociationCategory::UserDefined, type_id)
    }

    pub(super) const fn built_in(type_id: u32) -> Self {
        Self::new(AssociationCategory::HubSpotDefined, type_id)
    }
}

/// A type of association with its label, as HubSpot lists it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct AssociationLabel {
    /// Who defined it.
    pub category: AssociationCategory,
    /// Its id within that category.
    #[serde(with = "decimal::number")]
    pub type_id: u32,
    /// Its label. The default type has none.
    pub label: Option<String>,
}

impl AssociationLabel {
    /// The type, to write with.
    pub fn to_type(&self) -> AssociationType {
        AssociationType::new(self.category.clone(), self.type_id)
    }
}

/// A type with no label, for test data.
impl From<AssociationType> for AssociationLabel {
    fn from(AssociationType { category, type_id }: AssociationType) -> Self {
        Self { category, type_id, label: None }
    }
}

/// A record in a list of associations, whose id is an [`ObjectId`] or a [`FeeId`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Association<Id> {
    /// The record's id.
    #[serde(rename = "toObjectId")]
    pub id: Id,
    /// Every type under which it is associated.
    #[serde(rename = "associationTypes", default, deserialize_with = "null_as_default")]
    pub types: Vec<AssociationLabel>,
}

impl<Id> Association<Id> {
    /// An association of these types, for test data.
    pub fn new(id: Id, types: Vec<AssociationLabel>) -> Self {
        Self { id, types }
    }
}

/// One direction of an association, to create or just created.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Link {
    /// The record that it leads from.
    pub from: ObjectId,
    /// The record that it leads to.
    pub to: ObjectId,
    /// Its type.
    pub association_type: AssociationType,
}

impl Link {
    /// A link of these parts.
    pub fn new(from: ObjectId, to: ObjectId, association_type: AssociationType) -> Self {
        Self { from, to, association_type }
    }
}

/// One direction of a default association, as HubSpot confirms it.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct DefaultLink {
    from: Identified<ObjectId>,
    to: Identified<ObjectId>,
    association_spec: AssociationType,
}

impl DefaultLink {
    pub(super) fn into_link(self) -> Link {
        Link::new(self.from.id, self.to.id, self.association_spec)
    }
}

/// `{"id": …}`, as HubSpot wraps most ids.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Identified<Id> {
    pub(super) id: Id,
}

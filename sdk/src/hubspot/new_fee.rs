//! What HubSpot accepts: a new fee, and a change to one.

use serde::{Deserialize, Serialize};

use super::association::Identified;
use super::{AssociationType, Charge, FeeId, ObjectId, Properties, PropertyValue, property};

/// A fee to create. With serde it takes the shape of a batch input.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[must_use]
pub struct NewFee {
    properties: Properties,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    associations: Vec<NewAssociation>,
    #[serde(rename = "objectWriteTraceId", skip_serializing_if = "Option::is_none")]
    pub(super) trace_id: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct NewAssociation {
    to: Identified<ObjectId>,
    types: Vec<AssociationType>,
}

impl NewFee {
    /// A fee with the properties that HubSpot requires.
    pub fn new(label: impl Into<String>, charge: Charge) -> Self {
        let mut properties = Properties::default();
        charge.write_to(&mut properties);
        Self { properties, associations: Vec::new(), trace_id: None }
            .with_property(property::LABEL, label.into())
    }

    /// Sets any other property, built-in or custom.
    pub fn with_property(
        mut self,
        name: impl Into<String>,
        value: impl Into<PropertyValue>,
    ) -> Self {
        self.properties.insert(name, value);
        self
    }

    /// Adds the fee to a legacy quote. HubSpot does not allow fees on a CPQ quote.
    pub fn with_quote(self, id: impl Into<ObjectId>) -> Self {
        self.with_association(id, [AssociationType::FEE_TO_QUOTE])
    }

    /// Adds the fee to an invoice.
    pub fn with_invoice(self, id: impl Into<ObjectId>) -> Self {
        self.with_association(id, [AssociationType::FEE_TO_INVOICE])
    }

    /// Associates the fee with a record under these types, which also say what kind of record it is.
    pub fn with_association(
        mut self,
        id: impl Into<ObjectId>,
        types: impl IntoIterator<Item = AssociationType>,
    ) -> Self {
        let to = Identified { id: id.into() };
        self.associations.push(NewAssociation { to, types: types.into_iter().collect() });
        self
    }

    /// Names this input within a batch. When every input has a trace id, HubSpot writes the good
    /// ones and names the bad. It is not an idempotency key, and a single create ignores it.
    pub fn with_trace_id(mut self, id: impl Into<String>) -> Self {
        self.trace_id = Some(id.into());
        self
    }
}

/// Changes to one fee's properties, which leave the rest as they are. With serde it takes the
/// shape of a batch input.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[must_use]
pub struct FeeUpdate {
    pub(super) id: FeeId,
    pub(super) properties: Properties,
    #[serde(rename = "objectWriteTraceId", skip_serializing_if = "Option::is_none")]
    pub(super) trace_id: Option<String>,
}

impl FeeUpdate {
    /// An update of the fee `id` that changes nothing yet.
    pub fn new(id: FeeId) -> Self {
        Self { id, properties: Properties::default(), trace_id: None }
    }

    /// Changes the label.
    pub fn with_label(self, label: impl Into<String>) -> Self {
        self.with_property(property::LABEL, label.into())
    }

    /// Changes the type and value together, so that an amount is never taken for a percentage.
    pub fn with_charge(mut self, charge: Charge) -> Self {
        charge.write_to(&mut self.properties);
        self
    }

    /// Sets any property, built-in or custom.
    pub fn with_property(
        mut self,
        name: impl Into<String>,
        value: impl Into<PropertyValue>,
    ) -> Self {
        self.properties.insert(name, value);
        self
    }

    /// Unsets a property.
    pub fn without_property(self, name: impl Into<String>) -> Self {
        self.with_property(name, "")
    }

    /// Names this input within a batch, as [`NewFee::with_trace_id`] does.
    pub fn with_trace_id(mut self, id: impl Into<String>) -> Self {
        self.trace_id = Some(id.into());
        self
    }
}

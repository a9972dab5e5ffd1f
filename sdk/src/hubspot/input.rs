//! What HubSpot accepts: a new record, and a change to a record.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::association::Identified;
use super::{AssociationType, ObjectId, Properties};
use crate::{Error, Result};

/// A record to create, in the shape of a batch input. Each type's `New…` wraps this. Not exported.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Draft {
    pub(super) properties: Properties,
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

impl Draft {
    pub(super) fn associate(&mut self, id: ObjectId, types: Vec<AssociationType>) {
        self.associations.push(NewAssociation { to: Identified { id }, types });
    }
}

/// Changes to a record, in the shape of a batch input. Each type's `…Update` wraps this. Not
/// exported.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Change {
    pub(super) id: ObjectId,
    pub(super) properties: Properties,
    #[serde(rename = "objectWriteTraceId", skip_serializing_if = "Option::is_none")]
    pub(super) trace_id: Option<String>,
}

impl Change {
    pub(super) fn new(id: &str) -> Self {
        Self { id: id.into(), properties: Properties::default(), trace_id: None }
    }
}

/// A public input, which wraps a [`Draft`] or a [`Change`]. Not exported.
pub trait Wraps<T> {
    #[doc(hidden)]
    fn inner(&self) -> &T;
}

/// Declares the two inputs of a type of record: a new record, and changes to a record.
macro_rules! inputs {
    (id: $id:ty, $(#[$new_meta:meta])* new: $new:ident, $(#[$meta:meta])* update: $update:ident) => {
        super::input::inputs!(@wrapper $(#[$new_meta])* $new(super::input::Draft));
        super::input::inputs!(@wrapper $(#[$meta])* $update(super::input::Change));

        impl $new {
            /// Associates the new record with another under these types, which also say what kind
            /// of record the other is.
            pub fn with_association(
                mut self,
                id: impl Into<super::ObjectId>,
                types: impl IntoIterator<Item = super::AssociationType>,
            ) -> Self {
                self.0.associate(id.into(), types.into_iter().collect());
                self
            }

            fn blank() -> Self {
                Self(Default::default())
            }
        }

        impl $update {
            /// An update of the record `id` that changes nothing yet. The properties that it does
            /// not name stay as they are.
            pub fn new(id: $id) -> Self {
                Self(super::input::Change::new(id.as_str()))
            }

            /// Unsets a property.
            pub fn without_property(self, name: impl Into<String>) -> Self {
                self.with_property(name, "")
            }
        }
    };
    (@wrapper $(#[$meta:meta])* $name:ident($inner:ty)) => {
        $(#[$meta])*
        ///
        /// With serde it takes the shape of a batch input.
        #[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        #[serde(transparent)]
        #[must_use]
        pub struct $name($inner);

        impl $name {
            /// Sets any property, built-in or custom.
            pub fn with_property(
                mut self,
                name: impl Into<String>,
                value: impl Into<super::PropertyValue>,
            ) -> Self {
                self.0.properties.insert(name, value);
                self
            }

            /// Names this input within a batch. When every input has a trace id, HubSpot writes the
            /// good ones and names the bad. It is not an idempotency key, and a single write
            /// ignores it.
            pub fn with_trace_id(mut self, id: impl Into<String>) -> Self {
                self.0.trace_id = Some(id.into());
                self
            }
        }

        impl super::input::Wraps<$inner> for $name {
            fn inner(&self) -> &$inner {
                &self.0
            }
        }
    };
}

pub(super) use inputs;

pub(super) fn check_creates(records: &[impl Wraps<Draft>]) -> Result<()> {
    check_trace_ids(records.iter().map(|record| record.inner().trace_id.as_deref()))
}

/// `noun` is what to call one of the records.
pub(super) fn check_updates(noun: &str, updates: &[impl Wraps<Change>]) -> Result<()> {
    let changes = || updates.iter().map(Wraps::inner);
    if let Some(idle) = changes().find(|change| change.properties == Properties::default()) {
        let id = idle.id.as_str();
        return Err(Error::invalid(format!("the update of {id:?} changes nothing")));
    }
    check_unique(&format!("{noun} id"), changes().map(|change| change.id.as_str()))?;
    check_trace_ids(changes().map(|change| change.trace_id.as_deref()))
}

/// Otherwise a failure could not be traced to its input.
fn check_trace_ids<'a>(ids: impl Iterator<Item = Option<&'a str>> + Clone) -> Result<()> {
    match ids.clone().position(|id| id.is_none()) {
        Some(index) if ids.clone().any(|id| id.is_some()) => Err(Error::invalid(format!(
            "input {index} has no trace id: give one to every input or to none"
        ))),
        _ => check_unique("trace id", ids.flatten()),
    }
}

fn check_unique<'a>(what: &str, mut values: impl Iterator<Item = &'a str>) -> Result<()> {
    let mut seen = HashSet::new();
    match values.find(|value| !seen.insert(*value)) {
        Some(value) => Err(Error::invalid(format!("the {what} {value:?} is in the batch twice"))),
        None => Ok(()),
    }
}

//! A fee as HubSpot returns it.

use std::collections::{BTreeMap, HashSet};

use chrono::{DateTime, Utc};
use rust_decimal::Decimal;
use serde::{Deserialize, Deserializer, Serialize};

use super::page::Paging;
use super::properties::{any_as_text, unreadable};
use super::{ObjectId, ObjectType, Properties, property};
use crate::shared::decimal;
use crate::shared::json::null_as_default;
use crate::shared::macros::{open_enum, typed_id};
use crate::{Percent, Result};

typed_id! {
    /// The id of a [`Fee`].
    FeeId;
}

open_enum! {
    /// What a fee's value means.
    FeeType {
        /// An amount of money.
        Fixed = "FIXED",
        /// A percentage.
        Percent = "PERCENT",
    }
}

/// What a fee charges: its `hs_type` and `hs_value` together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Charge {
    /// An amount of money. A fee has no currency of its own.
    Fixed(#[serde(with = "decimal::string")] Decimal),
    /// A percentage, from 0 to 100.
    Percent(Percent),
}

impl Charge {
    pub(super) fn write_to(self, properties: &mut Properties) {
        let (fee_type, value) = match self {
            Self::Fixed(amount) => (FeeType::Fixed, amount),
            Self::Percent(rate) => (FeeType::Percent, rate.value()),
        };
        properties.insert(property::TYPE, fee_type);
        properties.insert(property::VALUE, value);
    }
}

/// A stored fee. With serde it takes the shape of HubSpot's record.
///
/// Every read and create brings its label and charge. An update brings only what it changed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Fee {
    /// Its id.
    pub id: FeeId,
    /// Every property that came with it.
    #[serde(default, deserialize_with = "null_as_default")]
    pub properties: Properties,
    /// The values of each property whose history was asked for, newest first.
    #[serde(rename = "propertiesWithHistory", default, deserialize_with = "histories")]
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub history: BTreeMap<String, Vec<PropertyVersion>>,
    /// The associations that were asked for, under HubSpot's name for each type of object.
    #[serde(default, deserialize_with = "null_as_default")]
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub associations: BTreeMap<String, AssociatedObjects>,
    /// When it was created.
    pub created_at: DateTime<Utc>,
    /// When it last changed.
    pub updated_at: DateTime<Utc>,
    /// Whether it is archived.
    #[serde(default, deserialize_with = "null_as_default")]
    pub archived: bool,
    /// When it was archived.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub archived_at: Option<DateTime<Utc>>,
    /// The trace id of the batch input that wrote it. HubSpot may leave this out.
    #[serde(rename = "objectWriteTraceId", skip_serializing_if = "Option::is_none")]
    pub trace_id: Option<String>,
}

impl Fee {
    /// A fee made at the start of 1970, for test data.
    pub fn new(id: FeeId, label: impl Into<String>, charge: Charge) -> Self {
        let mut properties = Properties::default();
        properties.insert(property::LABEL, label.into());
        charge.write_to(&mut properties);
        Self {
            id,
            properties,
            history: BTreeMap::new(),
            associations: BTreeMap::new(),
            created_at: DateTime::UNIX_EPOCH,
            updated_at: DateTime::UNIX_EPOCH,
            archived: false,
            archived_at: None,
            trace_id: None,
        }
    }

    /// The name that a buyer sees.
    pub fn label(&self) -> Option<&str> {
        self.properties.get(property::LABEL)
    }

    /// Whether the value is an amount or a percentage.
    pub fn fee_type(&self) -> Option<FeeType> {
        self.properties.get(property::TYPE).map(FeeType::from)
    }

    /// What it charges.
    ///
    /// # Errors
    ///
    /// [`Unreadable`](crate::ErrorKind::Unreadable), naming the property, if the type or value is
    /// missing or makes no sense. Such a fee fails only here, and never the list that it is in.
    pub fn charge(&self) -> Result<Charge> {
        let missing = |name| unreadable(name, "it is unset, or did not come with the fee");
        let fee_type = self.fee_type().ok_or_else(|| missing(property::TYPE))?;
        let value = self.properties.decimal(property::VALUE)?;
        let value = value.ok_or_else(|| missing(property::VALUE))?;
        match fee_type {
            FeeType::Fixed => Ok(Charge::Fixed(value)),
            FeeType::Percent => Ok(Charge::Percent(Percent::new(value))),
            FeeType::Unrecognized(other) => {
                Err(unreadable(property::TYPE, &format!("{other:?} is not FIXED or PERCENT")))
            }
        }
    }

    /// The values that a property has had, newest first. Empty unless its history was asked for.
    pub fn history_of(&self, property: &str) -> &[PropertyVersion] {
        self.history.get(property).map_or(&[], Vec::as_slice)
    }

    /// The ids of the associated records of one type, each once. Empty unless they were asked for.
    pub fn associated_ids(&self, object_type: &ObjectType) -> Vec<&ObjectId> {
        let blocks = self.associations.iter().filter(|(name, _)| object_type.is_called(name));
        let mut seen = HashSet::new();
        let ids = blocks.flat_map(|(_, block)| &block.items).map(|item| &item.id);
        ids.filter(|id| seen.insert(*id)).collect()
    }
}

fn histories<'de, D: Deserializer<'de>>(
    from: D,
) -> Result<BTreeMap<String, Vec<PropertyVersion>>, D::Error> {
    let histories: BTreeMap<String, Option<_>> = null_as_default(from)?;
    Ok(histories.into_iter().map(|(name, versions)| (name, versions.unwrap_or_default())).collect())
}

/// One value that a property has had.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PropertyVersion {
    /// The value. `None` where the property was cleared.
    #[serde(default, deserialize_with = "unless_cleared")]
    pub value: Option<String>,
    /// When it was set.
    pub timestamp: DateTime<Utc>,
    /// What kind of thing set it, such as `INTEGRATION`.
    pub source_type: Option<String>,
    /// Which one did.
    #[serde(default, deserialize_with = "any_as_text")]
    pub source_id: Option<String>,
    /// That source's name.
    pub source_label: Option<String>,
    /// The user who set it.
    #[serde(default, with = "decimal::number")]
    pub updated_by_user_id: Option<u64>,
}

fn unless_cleared<'de, D: Deserializer<'de>>(from: D) -> Result<Option<String>, D::Error> {
    Ok(any_as_text(from)?.filter(|text| !text.is_empty()))
}

/// The records of one type that came with a fee.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct AssociatedObjects {
    /// One entry for each record and type of association, so a record may come twice.
    #[serde(rename = "results", default, deserialize_with = "null_as_default")]
    pub items: Vec<AssociatedObject>,
    #[serde(skip_serializing_if = "Option::is_none")]
    paging: Option<Paging>,
}

impl AssociatedObjects {
    /// Whether HubSpot left some out. [`Associations::list`](super::Associations::list) has all.
    pub fn is_truncated(&self) -> bool {
        self.paging.as_ref().and_then(Paging::next).is_some()
    }
}

/// A record that a fee is associated with.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AssociatedObject {
    /// The record's id.
    pub id: ObjectId,
    /// HubSpot's name for the association, such as `fee_to_quote`.
    #[serde(rename = "type")]
    pub type_name: Option<String>,
}

impl AssociatedObject {
    /// An entry with no type name, for test data.
    pub fn new(id: impl Into<ObjectId>) -> Self {
        Self { id: id.into(), type_name: None }
    }
}

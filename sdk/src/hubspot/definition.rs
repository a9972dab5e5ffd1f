//! The definitions of a type's properties.

use serde::{Deserialize, Serialize};

use super::doctest::with_sandbox;
use super::page::Results;
use super::{Record, Records};
use crate::Call;
use crate::shared::decimal;
use crate::shared::json::null_as_default;
use crate::shared::macros::open_enum;
use crate::shared::operation::operations;

operations! {
    LIST: GET "/crm/v3/properties/{type}", ReadOnly;
    GET: GET "/crm/v3/properties/{type}/{name}", ReadOnly;
}

impl<R: Record> Records<R> {
    /// Lists the type's properties, built-in and custom: `GET /crm/v3/properties/{type}`. It is
    /// retried.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let definitions = client.invoices().property_definitions().await?;
    /// let total = definitions.iter().find(|found| found.name == property::AMOUNT_BILLED);
    /// assert!(total.is_some_and(PropertyDefinition::is_read_only));
    /// # Ok(()) }
    /// ```
    pub fn property_definitions(&self) -> Call<Vec<PropertyDefinition>> {
        self.request(LIST).returns(|answer: Results<_>| answer.results)
    }

    /// Gets one of the type's properties: `GET /crm/v3/properties/{type}/{name}`. It is retried.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let definition = client.fees().property_definition(property::TYPE).await?;
    /// assert_eq!(definition.property_type, PropertyType::Enumeration);
    /// assert!(definition.options.iter().any(|option| option.value == "PERCENT"));
    /// # Ok(()) }
    /// ```
    pub fn property_definition(&self, name: &str) -> Call<PropertyDefinition> {
        self.request_for(GET, name).returns(|definition| definition)
    }
}

open_enum! {
    /// What a property's text stands for.
    PropertyType {
        /// Text.
        String = "string",
        /// A decimal number.
        Number = "number",
        /// One or more of the property's options.
        Enumeration = "enumeration",
        /// An instant.
        DateTime = "datetime",
        /// A day.
        Date = "date",
        /// `true` or `false`.
        Bool = "bool",
    }
}

/// The definition of one property. With serde it takes HubSpot's shape. A flag that HubSpot leaves
/// out is false.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PropertyDefinition {
    /// The name to read and write it by.
    pub name: String,
    /// The name that people see.
    pub label: Option<String>,
    /// What its text stands for.
    #[serde(rename = "type")]
    pub property_type: PropertyType,
    /// The control that HubSpot shows for it, such as `select`.
    pub field_type: Option<String>,
    /// The group that it is in.
    pub group_name: Option<String>,
    /// What it is for.
    pub description: Option<String>,
    /// The values that an enumeration takes.
    #[serde(default, deserialize_with = "null_as_default")]
    pub options: Vec<PropertyOption>,
    /// Whether no two records may have the same value.
    #[serde(default, deserialize_with = "null_as_default")]
    pub has_unique_value: bool,
    /// Whether HubSpot computes it.
    #[serde(default, deserialize_with = "null_as_default")]
    pub calculated: bool,
    /// Whether HubSpot's own pages hide it.
    #[serde(default, deserialize_with = "null_as_default")]
    pub hidden: bool,
    /// Whether it is built in.
    #[serde(default, deserialize_with = "null_as_default")]
    pub hubspot_defined: bool,
    /// Whether it is archived.
    #[serde(default, deserialize_with = "null_as_default")]
    pub archived: bool,
    #[serde(default, deserialize_with = "null_as_default")]
    modification_metadata: Modification,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Modification {
    #[serde(default, deserialize_with = "null_as_default")]
    read_only_value: bool,
}

impl PropertyDefinition {
    /// Whether HubSpot marks its value as read-only or calculated, so that a write must leave it out.
    pub fn is_read_only(&self) -> bool {
        self.modification_metadata.read_only_value || self.calculated
    }
}

/// One value that an enumeration takes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PropertyOption {
    /// The text to write or to search for.
    pub value: String,
    /// The name that people see.
    pub label: Option<String>,
    /// Its place among the options.
    #[serde(default, with = "decimal::number")]
    pub display_order: Option<i64>,
    /// Whether HubSpot's own pages hide it.
    #[serde(default, deserialize_with = "null_as_default")]
    pub hidden: bool,
}

//! The conditions and order of a search.

use serde::Serialize;

use super::{ObjectRef, PropertyValue, property};

/// Which way a search is sorted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "UPPERCASE")]
pub enum Direction {
    /// Least first.
    Ascending,
    /// Greatest first.
    Descending,
}

/// One condition on a [property]. Each operator has a constructor that takes just its operands.
///
/// Text compares in any letter case, but the options of an enumeration do not.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[must_use]
pub struct Filter {
    property_name: String,
    operator: &'static str,
    #[serde(flatten)]
    operands: Operands,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(untagged, rename_all_fields = "camelCase")]
enum Operands {
    None {},
    One { value: PropertyValue },
    Range { value: PropertyValue, high_value: PropertyValue },
    List { values: Vec<PropertyValue> },
}

macro_rules! comparisons {
    ($($(#[$meta:meta])* $name:ident = $operator:literal;)*) => {$(
        $(#[$meta])*
        pub fn $name(property: impl Into<String>, value: impl Into<PropertyValue>) -> Self {
            Self::new(property, $operator, Operands::One { value: value.into() })
        }
    )*};
}

impl Filter {
    comparisons! {
        /// `EQ`: equal to `value`.
        eq = "EQ";
        /// `NEQ`: not equal to `value`.
        neq = "NEQ";
        /// `LT`: less than `value`.
        lt = "LT";
        /// `LTE`: at most `value`.
        lte = "LTE";
        /// `GT`: greater than `value`.
        gt = "GT";
        /// `GTE`: at least `value`.
        gte = "GTE";
    }

    /// `BETWEEN`: from `low` to `high`.
    pub fn between<V: Into<PropertyValue>>(property: impl Into<String>, low: V, high: V) -> Self {
        Self::new(
            property,
            "BETWEEN",
            Operands::Range { value: low.into(), high_value: high.into() },
        )
    }

    /// `IN`: one of `values`, of which there may be 100.
    ///
    /// For a text property HubSpot wants them in lower case. The SDK sees to that for a label and
    /// a quote's title, but cannot tell any other text property from an enumeration.
    pub fn is_in(
        property: impl Into<String>,
        values: impl IntoIterator<Item: Into<PropertyValue>>,
    ) -> Self {
        Self::listing(property.into(), "IN", values)
    }

    /// `NOT_IN`: none of `values`, which are written as for [`is_in`](Self::is_in).
    pub fn not_in(
        property: impl Into<String>,
        values: impl IntoIterator<Item: Into<PropertyValue>>,
    ) -> Self {
        Self::listing(property.into(), "NOT_IN", values)
    }

    /// `HAS_PROPERTY`: set to anything.
    pub fn has_property(property: impl Into<String>) -> Self {
        Self::new(property, "HAS_PROPERTY", Operands::None {})
    }

    /// `NOT_HAS_PROPERTY`: unset.
    pub fn not_has_property(property: impl Into<String>) -> Self {
        Self::new(property, "NOT_HAS_PROPERTY", Operands::None {})
    }

    /// `CONTAINS_TOKEN`: has these whole words, in which `*` stands for any letters.
    pub fn contains_token(property: impl Into<String>, words: impl Into<String>) -> Self {
        Self::new(property, "CONTAINS_TOKEN", Operands::One { value: words.into().into() })
    }

    /// `NOT_CONTAINS_TOKEN`: does not have these whole words.
    pub fn not_contains_token(property: impl Into<String>, words: impl Into<String>) -> Self {
        Self::new(property, "NOT_CONTAINS_TOKEN", Operands::One { value: words.into().into() })
    }

    /// Associated with this record.
    pub fn associated_with(record: &ObjectRef) -> Self {
        Self::eq(format!("associations.{}", record.object_type.singular()), record.id.as_str())
    }

    /// How many values an `IN` or `NOT_IN` has. Zero for any other operator.
    pub(super) fn list_length(&self) -> usize {
        if let Operands::List { values } = &self.operands { values.len() } else { 0 }
    }

    fn new(property: impl Into<String>, operator: &'static str, operands: Operands) -> Self {
        Self { property_name: property.into(), operator, operands }
    }

    fn listing(
        name: String,
        operator: &'static str,
        values: impl IntoIterator<Item: Into<PropertyValue>>,
    ) -> Self {
        let is_text = [property::LABEL, property::TITLE].contains(&name.as_str());
        let values = values.into_iter().map(Into::into).map(|value: PropertyValue| {
            if is_text { value.0.to_lowercase().into() } else { value }
        });
        let values = values.collect();
        Self::new(name, operator, Operands::List { values })
    }
}

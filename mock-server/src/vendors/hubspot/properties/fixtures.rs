//! Custom properties in a fixtures file.

use serde::Deserialize;

use super::models::{CustomProperty, ValueType};
use crate::json::Problem;
use crate::vendors::hubspot::objects::models::types::ObjectType;
use crate::vendors::hubspot::store::HubSpot;

/// Other keys are allowed, so that a definition saved from HubSpot's properties API loads.
#[derive(Deserialize)]
pub(crate) struct PropertyFixture {
    name: String,
    r#type: ValueType,
    #[serde(default)]
    options: Vec<OptionFixture>,
}

#[derive(Deserialize)]
struct OptionFixture {
    value: String,
}

impl PropertyFixture {
    pub(crate) fn add_to(self, hubspot: &mut HubSpot) -> Result<(), Problem> {
        let options = self.options.into_iter().map(|option| option.value).collect();
        let property = CustomProperty { value_type: self.r#type, options };
        hubspot.define_property(ObjectType::Fee, &self.name, property)
    }
}

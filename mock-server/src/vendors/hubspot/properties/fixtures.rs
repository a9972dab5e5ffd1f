//! Custom properties in a fixtures file.

use serde::Deserialize;

use super::models::{CustomProperty, ValueType};
use crate::json::{Json, Problem};
use crate::vendors::hubspot::objects::models::types::ObjectType;
use crate::vendors::hubspot::store::HubSpot;
use crate::vendors::hubspot::wire::scalars;

/// Other keys are allowed, so that a definition saved from HubSpot's properties API loads.
#[derive(Deserialize)]
pub(crate) struct PropertyFixture {
    #[serde(rename = "objectType", default = "ObjectType::default_in_fixtures")]
    object_type: ObjectType,
    name: String,
    /// Anything but text is ignored, as other keys are.
    label: Option<Json>,
    r#type: ValueType,
    #[serde(default)]
    options: Vec<OptionFixture>,
}

#[derive(Deserialize)]
struct OptionFixture {
    #[serde(deserialize_with = "scalars::text")]
    value: String,
}

impl PropertyFixture {
    pub(crate) fn add_to(self, hubspot: &mut HubSpot) -> Result<(), Problem> {
        let options = self.options.into_iter().map(|option| option.value).collect();
        let label = self.label.as_ref().and_then(Json::as_str).map(str::to_owned);
        let property = CustomProperty { value_type: self.r#type, options, label };
        hubspot.define_property(self.object_type, &self.name, property)
    }
}

//! What a billable portfolio bills.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::vendors::addepar::wire::ids::Id;

/// In JSON it is one member, named as the portfolio's attribute is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Owner {
    #[serde(rename = "entity_id")]
    Entity(Id),
    #[serde(rename = "group_id")]
    Group(Id),
}

impl fmt::Display for Owner {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Entity(id) => write!(formatter, "entity with id {id}"),
            Self::Group(id) => write!(formatter, "group with id {id}"),
        }
    }
}

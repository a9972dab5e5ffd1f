//! What records of every type have in common.

use std::fmt::Debug;
use std::hash::Hash;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Properties;
use super::input::{Change, Draft, Wraps};

/// A stored record of one type, such as a [`Fee`](super::Fee) or a [`Quote`](super::Quote).
///
/// Use it to write code that works with [`Records`](super::Records) of any type. It cannot be
/// implemented outside feekit: read any other type as an [`Object`](super::Object).
pub trait Record:
    Sealed + Clone + Debug + Eq + Serialize + DeserializeOwned + Send + Sync + 'static
{
    /// [`FeeId`](super::FeeId) for a fee, and [`ObjectId`](super::ObjectId) for any other record.
    type Id: Clone
        + Debug
        + Eq
        + Hash
        + AsRef<str>
        + From<String>
        + Serialize
        + DeserializeOwned
        + Send
        + Sync
        + 'static;
    /// What creates a record of this type, such as a [`NewFee`](super::NewFee).
    type New: Wraps<Draft> + Clone + Debug + Serialize + Send + Sync;
    /// What changes a record of this type, such as a [`FeeUpdate`](super::FeeUpdate).
    type Update: Wraps<Change> + Clone + Debug + Serialize + Send + Sync;

    /// Its id.
    fn id(&self) -> &Self::Id;

    /// Every property that came with it.
    fn properties(&self) -> &Properties;
}

/// Not exported, so that no other crate can implement [`Record`].
pub trait Sealed {
    /// What every read asks for, as HubSpot returns few properties unless it is asked.
    #[doc(hidden)]
    const PROPERTIES: &'static [&'static str];
}

/// Declares a [`Record`] and its inputs, given the type of its id and the properties that every read asks for.
macro_rules! record {
    (
        $(#[$meta:meta])*
        $name:ident {
            id: $id:ty,
            $(#[$new_meta:meta])* new: $new:ident,
            update: $update:ident,
            properties: $properties:expr,
        }
    ) => {
        super::input::inputs! {
            id: $id,
            $(#[$new_meta])*
            new: $new,
            #[doc = concat!("Changes to the properties of one [`", stringify!($name), "`].")]
            update: $update
        }

        $(#[$meta])*
        ///
        /// With serde it takes the shape of HubSpot's record. The response to a write need have
        /// only the properties that were written.
        #[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        #[serde(rename_all = "camelCase")]
        #[non_exhaustive]
        pub struct $name {
            /// Its id.
            pub id: $id,
            /// Every property that came with it.
            #[serde(default, deserialize_with = "crate::shared::json::null_as_default")]
            pub properties: super::Properties,
            /// The values of each property whose history was asked for, newest first.
            #[serde(rename = "propertiesWithHistory", default)]
            #[serde(deserialize_with = "super::history::histories")]
            #[serde(skip_serializing_if = "std::collections::BTreeMap::is_empty")]
            pub history: std::collections::BTreeMap<String, Vec<super::PropertyVersion>>,
            /// The associations that were asked for, under HubSpot's name for each type of object.
            #[serde(default, deserialize_with = "crate::shared::json::null_as_default")]
            #[serde(skip_serializing_if = "std::collections::BTreeMap::is_empty")]
            pub associations: std::collections::BTreeMap<String, super::AssociatedObjects>,
            /// When it was created.
            pub created_at: chrono::DateTime<chrono::Utc>,
            /// When it last changed.
            pub updated_at: chrono::DateTime<chrono::Utc>,
            /// Whether it is archived.
            #[serde(default, deserialize_with = "crate::shared::json::null_as_default")]
            pub archived: bool,
            /// When it was archived.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub archived_at: Option<chrono::DateTime<chrono::Utc>>,
            /// The trace id of the batch input that wrote it. HubSpot may leave this out.
            #[serde(rename = "objectWriteTraceId", skip_serializing_if = "Option::is_none")]
            pub trace_id: Option<String>,
        }

        impl $name {
            /// A record with these properties, made at the start of 1970, for test data.
            pub fn from_properties(id: $id, properties: super::Properties) -> Self {
                Self {
                    id,
                    properties,
                    history: Default::default(),
                    associations: Default::default(),
                    created_at: chrono::DateTime::UNIX_EPOCH,
                    updated_at: chrono::DateTime::UNIX_EPOCH,
                    archived: false,
                    archived_at: None,
                    trace_id: None,
                }
            }

            /// The values that a property has had, newest first. Empty unless its history was
            /// asked for.
            pub fn history_of(&self, property: &str) -> &[super::PropertyVersion] {
                self.history.get(property).map_or(&[], Vec::as_slice)
            }

            /// The ids of the associated records of one type, each once. Empty unless they were
            /// asked for.
            pub fn associated_ids(&self, object_type: &super::ObjectType) -> Vec<&super::ObjectId> {
                super::associated::ids_of(&self.associations, object_type)
            }
        }

        impl super::Record for $name {
            type Id = $id;
            type New = $new;
            type Update = $update;

            fn id(&self) -> &$id {
                &self.id
            }

            fn properties(&self) -> &super::Properties {
                &self.properties
            }
        }

        impl super::record::Sealed for $name {
            const PROPERTIES: &'static [&'static str] = &$properties;
        }
    };
}

pub(super) use record;

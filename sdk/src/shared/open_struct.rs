//! Objects that keep the fields they do not know, so that writing one back loses nothing.

use std::collections::BTreeMap;

use serde::ser::{Error as _, SerializeMap};
use serde_json::value::RawValue;

use super::json::JsonText;

/// The fields of an object that this version does not know, each as its exact JSON text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct OtherFields(BTreeMap<String, String>);

impl OtherFields {
    /// The JSON text of the field `name`.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(String::as_str)
    }

    /// Each field's name and JSON text, in order of name.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, json)| (name.as_str(), json.as_str()))
    }

    /// Whether every field was known.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Drops the field `name`, and returns its JSON text.
    pub fn remove(&mut self, name: &str) -> Option<String> {
        self.0.remove(name)
    }

    /// Drops every field.
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub(crate) fn keep(&mut self, name: String, value: JsonText) {
        if value.text != "null" {
            self.0.insert(name, value.text);
        }
    }

    pub(crate) fn write_to<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        self.iter().try_for_each(|(name, json)| {
            let value: &RawValue = serde_json::from_str(json).map_err(M::Error::custom)?;
            map.serialize_entry(name, value)
        })
    }
}

/// Declares structs with an `other` field for unknown keys, which `#[serde(flatten)]` could only
/// keep by turning their numbers into floats.
///
/// Each field under `optional` becomes an `Option`, for which absent and null are the same.
/// `as Number` sends it through [`Number`](super::decimal::Number).
macro_rules! open_struct {
    ($(
        $(#[$meta:meta])*
        $name:ident {
            $(required { $($(#[$required_meta:meta])* $required:ident: $required_type:ty,)+ })?
            optional { $($(#[$field_meta:meta])* $field:ident: $type:ty $(as $via:ident)?,)+ }
        }
    )+) => {$(
        $(#[$meta])*
        #[derive(Clone, Debug, Default, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct $name {
            $($($(#[$required_meta])* pub $required: $required_type,)+)?
            $($(#[$field_meta])* pub $field: Option<$type>,)+
            /// Whatever else the vendor sent here.
            pub other: $crate::shared::open_struct::OtherFields,
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, to: S) -> std::result::Result<S::Ok, S::Error> {
                use serde::ser::SerializeMap;
                let mut map = to.serialize_map(None)?;
                $($(map.serialize_entry(stringify!($required), &self.$required)?;)+)?
                $(if let Some(value) = &self.$field {
                    $(let value = &$via(*value);)?
                    map.serialize_entry(stringify!($field), value)?;
                })+
                self.other.write_to(&mut map)?;
                map.end()
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(from: D) -> std::result::Result<Self, D::Error> {
                struct Fields;

                impl<'de> serde::de::Visitor<'de> for Fields {
                    type Value = $name;

                    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        f.write_str("an object")
                    }

                    fn visit_map<A>(self, mut map: A) -> std::result::Result<$name, A::Error>
                    where
                        A: serde::de::MapAccess<'de>,
                    {
                        let mut record = $name::default();
                        $($(let mut $required = None;)+)?
                        while let Some($crate::shared::json::BorrowedStr(key)) = map.next_key()? {
                            match &*key {
                                $($(stringify!($required) => $required = Some(map.next_value()?),)+)?
                                $(stringify!($field) => {
                                    let value = map.next_value()?;
                                    $(let $via(value) = value;)?
                                    record.$field = value;
                                })+
                                _ => record.other.keep(key.into_owned(), map.next_value()?),
                            }
                        }
                        $($(record.$required = $required
                            .ok_or_else(|| serde::de::Error::missing_field(stringify!($required)))?;)+)?
                        Ok(record)
                    }
                }

                from.deserialize_map(Fields)
            }
        }
    )+};
}

pub(crate) use open_struct;

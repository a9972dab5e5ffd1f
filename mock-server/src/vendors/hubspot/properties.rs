//! The properties that a fee can have, and what each type of property takes.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use chrono::NaiveTime;
use serde::{Deserialize, Serialize};

use super::time::{parse_instant, timestamp};
use crate::json::{Problem, parse_decimal};

pub(super) const LABEL: &str = "hs_label";
pub(super) const TYPE: &str = "hs_type";
pub(super) const VALUE: &str = "hs_value";
pub(super) const PERCENT: &str = "PERCENT";

pub(super) const OBJECT_ID: &str = "hs_object_id";
pub(super) const CREATED: &str = "hs_createdate";
pub(super) const MODIFIED: &str = "hs_lastmodifieddate";
/// Set by the server, and part of every answer.
pub(super) const SYSTEM: [&str; 3] = [CREATED, MODIFIED, OBJECT_ID];

pub(super) static BUILT_IN: LazyLock<BTreeMap<&str, Property>> = LazyLock::new(|| {
    let options = vec!["FIXED".to_owned(), PERCENT.to_owned()];
    BTreeMap::from([
        (LABEL, Property::of(Kind::String)),
        (TYPE, Property { kind: Kind::Enumeration, options }),
        (VALUE, Property::of(Kind::Number)),
        ("hs_sort_order", Property::of(Kind::Number)),
        (OBJECT_ID, Property::of(Kind::Number)),
        (CREATED, Property::of(Kind::Datetime)),
        (MODIFIED, Property::of(Kind::Datetime)),
    ])
});

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Kind {
    String,
    Number,
    Enumeration,
    Datetime,
    Date,
    Bool,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Property {
    #[serde(rename = "type")]
    pub(super) kind: Kind,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) options: Vec<String>,
}

/// Why a property cannot take a value.
pub(super) struct Fault {
    pub(super) code: &'static str,
    pub(super) message: String,
}

impl Property {
    pub(super) fn of(kind: Kind) -> Self {
        Self { kind, options: Vec::new() }
    }

    /// Whether this can be the definition of a custom property.
    pub(super) fn check_definition(&self, name: &str) -> Result<(), Problem> {
        let is_allowed = |letter: char| letter.is_ascii_alphanumeric() || letter == '_';
        let cause = if name.is_empty() || !name.chars().all(is_allowed) {
            "needs a name of letters, digits and underscores"
        } else if BUILT_IN.contains_key(name) {
            "is built in"
        } else if self.kind == Kind::Enumeration && self.options.is_empty() {
            "is an enumeration, so it needs options"
        } else {
            return Ok(());
        };
        Err(Problem::new(format!("the property {name:?} {cause}")))
    }

    /// The value as it will be stored. Only dates and times are rewritten.
    pub(super) fn accept(&self, value: &str) -> Result<String, Fault> {
        let fault = |code, message| Err(Fault { code, message });
        let not_among = |options: &str| {
            let message = format!("{value} was not one of the allowed options: [{options}]");
            fault("INVALID_OPTION", message)
        };
        match self.kind {
            Kind::String => Ok(value.to_owned()),
            _ if value.is_empty() => Ok(String::new()),
            _ if value.trim() != value => fault(
                "LEADING_TRAILING_WHITESPACE",
                format!("\"{value}\" includes leading or trailing whitespace."),
            ),
            Kind::Number if parse_decimal(value).is_none() => {
                fault("INVALID_INTEGER", format!("{value} was not a valid number"))
            }
            Kind::Enumeration if !self.options.iter().any(|option| option == value) => {
                not_among(&self.options.join(", "))
            }
            Kind::Bool if !matches!(value, "true" | "false") => not_among("true, false"),
            Kind::Number | Kind::Enumeration | Kind::Bool => Ok(value.to_owned()),
            Kind::Datetime | Kind::Date => match parse_instant(value) {
                None => fault("INVALID_DATE", format!("{value} was not a valid date")),
                Some(time) if self.kind == Kind::Datetime => Ok(timestamp(time)),
                Some(time) if time.time() == NaiveTime::MIN => Ok(time.date_naive().to_string()),
                Some(_) => fault("INVALID_DATE", format!("{value} is not at midnight UTC")),
            },
        }
    }
}

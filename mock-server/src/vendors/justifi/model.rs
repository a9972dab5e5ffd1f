//! The stored records, and how a configuration looks on the wire.

use serde::{Deserialize, Serialize};

use super::fee_type::FeeType;
use super::time::Time;
use crate::json::{Amount, Object};

pub(super) const RECORD_TYPE: &str = "standard_fee_configuration";
pub(super) const CURRENCY: &str = "usd";

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SubAccount {
    pub(super) platform_account_id: Option<String>,
}

/// A configuration's documented fields, as they are both stored and sent.
#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Configuration {
    pub(super) id: String,
    pub(super) account_id: String,
    pub(super) platform_account_id: Option<String>,
    pub(super) fee_type: FeeType,
    pub(super) variable_rate: Amount,
    pub(super) transaction_fee_cents: i64,
    pub(super) transaction_fee_currency: String,
    pub(super) fee_cap_cents: Option<i64>,
    pub(super) effective_start: Time,
    pub(super) effective_end: Option<Time>,
}

impl Configuration {
    pub(super) fn lasts_past(&self, time: Time) -> bool {
        self.effective_end.is_none_or(|end| end > time)
    }

    /// One that was superseded, or that only retired another, is in force at no time.
    pub(super) fn is_ever_in_force(&self) -> bool {
        self.lasts_past(self.effective_start)
    }
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Record {
    pub(super) configuration: Configuration,
    /// What a fixture holds beyond the documented fields.
    #[serde(default, skip_serializing_if = "Object::is_empty")]
    pub(super) other_fields: Object,
}

impl Record {
    pub(super) fn view(&self) -> View<'_> {
        View { configuration: &self.configuration, other_fields: &self.other_fields }
    }

    pub(super) fn envelope(&self) -> impl Serialize {
        #[derive(Serialize)]
        struct Envelope<'a> {
            id: &'a str,
            r#type: &'static str,
            data: View<'a>,
            page_info: (),
        }
        let id = &self.configuration.id;
        Envelope { id, r#type: RECORD_TYPE, data: self.view(), page_info: () }
    }
}

#[derive(Serialize)]
pub(super) struct View<'a> {
    #[serde(flatten)]
    configuration: &'a Configuration,
    #[serde(flatten)]
    other_fields: &'a Object,
}

/// What a create asks for, with its defaults filled in.
pub(super) struct Terms {
    pub(super) variable_rate: Amount,
    pub(super) transaction_fee_cents: i64,
    pub(super) fee_cap_cents: Option<i64>,
    pub(super) start: Time,
    pub(super) end: Option<Time>,
}

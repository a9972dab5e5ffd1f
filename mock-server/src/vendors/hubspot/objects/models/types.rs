//! The table of object types. A new type is a variant and a row here.

use serde::{Deserialize, Serialize};

use super::names::*;
use crate::vendors::hubspot::properties::models::ValueType::{Datetime, Number, String as Text};
use crate::vendors::hubspot::properties::models::{Property, Source};
use crate::vendors::hubspot::wire::ids::Id;

/// The order is part of the stored format, as a link is stored with its lesser type first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String", into = "&'static str")]
pub(crate) enum ObjectType {
    Fee,
    Quote,
    Invoice,
}

pub(crate) struct TypeInfo {
    /// The plural, the singular and the type id. A request may use any, in any case.
    pub(crate) names: [&'static str; 3],
    archive_table: &'static str,
    /// The `X` of the scopes `crm.objects.X.read` and `crm.objects.X.write`.
    pub(crate) scope: &'static str,
    /// HubSpot's ids do not fit 32 bits. Each type has its own range, so that a mix-up shows.
    pub(crate) ids_start_after: Id,
    /// The properties for the id, the time of creation and the time of the last change.
    pub(crate) system: &'static [Property<'static>; 3],
    pub(crate) properties: &'static [Property<'static>],
    pub(crate) required: &'static [&'static str],
    /// Where a search's `query` looks.
    pub(crate) searchable: &'static [&'static str],
    /// Whether it can come to exist on first use.
    pub(crate) is_parent: bool,
}

const SYSTEM: &[Property<'static>; 3] = &[
    Property::new(OBJECT_ID, Number).set_by(Source::RecordId),
    Property::new("hs_createdate", Datetime).set_by(Source::CreatedAt),
    Property::new("hs_lastmodifieddate", Datetime).set_by(Source::UpdatedAt),
];

const FEE: TypeInfo = TypeInfo {
    names: ["fees", "fee", "0-85"],
    archive_table: "archived_fees",
    scope: "line_items",
    ids_start_after: 10_000_000_000,
    system: SYSTEM,
    properties: &[
        Property::new(LABEL, Text),
        Property::one_of(TYPE, &["FIXED", PERCENT]),
        Property::new(VALUE, Number),
        Property::new(SORT_ORDER, Number),
    ],
    required: &[LABEL, TYPE, VALUE],
    searchable: &[LABEL],
    is_parent: false,
};

const QUOTE: TypeInfo = TypeInfo {
    names: ["quotes", "quote", "0-14"],
    archive_table: "archived_quotes",
    scope: "quotes",
    ids_start_after: 50_000_000_000,
    system: SYSTEM,
    properties: &[
        Property::new(TITLE, Text),
        Property::new(EXPIRATION_DATE, Datetime),
        Property::new(QUOTE_STATUS, Text),
        Property::new(TEMPLATE_TYPE, Text),
        Property::new(CURRENCY, Text),
    ],
    required: &[TITLE, EXPIRATION_DATE],
    searchable: &[TITLE],
    is_parent: true,
};

const INVOICE: TypeInfo = TypeInfo {
    names: ["invoices", "invoice", "0-53"],
    archive_table: "archived_invoices",
    scope: "invoices",
    ids_start_after: 60_000_000_000,
    system: SYSTEM,
    properties: &[
        Property::new(CURRENCY, Text),
        Property::new(INVOICE_STATUS, Text),
        Property::new(INVOICE_DATE, Datetime),
        Property::new(DUE_DATE, Datetime),
    ],
    required: &[CURRENCY],
    searchable: &[],
    is_parent: true,
};

/// Objects that HubSpot has and the sandbox does not, without any plural `s`.
const UNSERVED: &str = "appointment call campaign cart commerce_payment communication companie \
    company contact contract conversation course credit_memo deal deal_split discount email \
    engagement feedback_submission goal goal_target lead line_item listing marketing_event meeting \
    meeting_event note order partner_client partner_service payment payment_link postal_mail \
    product project quote_template service subscription task tax taxe ticket user";

impl ObjectType {
    pub(crate) const ALL: [Self; 3] = [Self::Fee, Self::Quote, Self::Invoice];

    pub(crate) fn info(self) -> &'static TypeInfo {
        match self {
            Self::Fee => &FEE,
            Self::Quote => &QUOTE,
            Self::Invoice => &INVOICE,
        }
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        let is_name = |known: &&str| known.eq_ignore_ascii_case(name);
        Self::ALL.into_iter().find(|kind| kind.info().names.iter().any(is_name))
    }

    /// What a definition is for, unless it names a type.
    pub(crate) fn default_in_fixtures() -> Self {
        Self::Fee
    }

    pub(crate) fn plural(self) -> &'static str {
        self.info().names[0]
    }

    pub(crate) fn singular(self) -> &'static str {
        self.info().names[1]
    }

    pub(crate) fn type_id(self) -> &'static str {
        self.info().names[2]
    }

    /// As HubSpot's errors name it, such as `FEE`.
    pub(crate) fn upper_case(self) -> String {
        self.singular().to_ascii_uppercase()
    }

    /// The name under which its records are stored.
    pub(crate) fn table(self, archived: bool) -> &'static str {
        if archived { self.info().archive_table } else { self.plural() }
    }

    pub(crate) fn built_in_properties<'a>(self) -> impl Iterator<Item = Property<'a>> {
        self.info().properties.iter().chain(self.info().system).copied()
    }

    pub(crate) fn built_in_property(self, name: &str) -> Option<Property<'static>> {
        self.built_in_properties().find(|property| property.name == name)
    }
}

/// Whether HubSpot has a type of this name, served here or not.
pub(crate) fn is_object_type(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let is_number = |text: &str| text.parse::<u64>().is_ok();
    let is_type_id = name.split_once('-').is_some_and(|(a, b)| is_number(a) && is_number(b));
    // A custom object is `p_name` or `p1234_name`.
    let portal = name.strip_prefix('p').and_then(|rest| Some(rest.split_once('_')?.0));
    let stem = name.strip_suffix('s').unwrap_or(&name);
    is_type_id
        || portal.is_some_and(|portal| portal.is_empty() || is_number(portal))
        || ObjectType::named(&name).is_some()
        || UNSERVED.split(' ').any(|known| known == stem)
}

impl TryFrom<String> for ObjectType {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        Self::named(&name).ok_or_else(|| {
            let known = Self::ALL.map(Self::plural).join(", ");
            format!("unknown object type {name:?}; use one of {known}")
        })
    }
}

impl From<ObjectType> for &'static str {
    fn from(kind: ObjectType) -> Self {
        kind.plural()
    }
}

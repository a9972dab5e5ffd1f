//! The objects that a fee can be linked to, and the types that a link can have.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::super::body::Node;
use super::super::{ApiError, HubSpot, Id};
use crate::json::Problem;

pub(crate) type TypeId = u32;

const FEE: Names = Names { singular: "fee", plural: "fees", type_id: "0-85" };
const QUOTE: Names = Names { singular: "quote", plural: "quotes", type_id: "0-14" };
const INVOICE: Names = Names { singular: "invoice", plural: "invoices", type_id: "0-53" };

/// From a fee to a payment link, and to a payment.
const UNSERVED_TYPE_IDS: [TypeId; 2] = [687, 1327];
/// Objects that HubSpot has and the sandbox does not, without any plural `s`.
const UNSERVED_OBJECTS: &str = "appointment call cart commerce_payment communication companie \
    company contact course deal discount email feedback_submission lead line_item listing meeting \
    note order payment payment_link postal_mail product service subscription task tax taxe ticket \
    user";

pub(super) struct Names {
    pub(super) singular: &'static str,
    plural: &'static str,
    pub(super) type_id: &'static str,
}

impl Names {
    fn include(&self, name: &str) -> bool {
        [self.singular, self.plural, self.type_id].contains(&name)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum ParentKind {
    #[serde(rename = "quotes", alias = "quote", alias = "0-14")]
    Quote,
    #[serde(rename = "invoices", alias = "invoice", alias = "0-53")]
    Invoice,
}

impl ParentKind {
    pub(crate) const ALL: [Self; 2] = [Self::Quote, Self::Invoice];

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.names().include(name))
    }

    pub(crate) fn plural(self) -> &'static str {
        self.names().plural
    }

    pub(super) fn names(self) -> &'static Names {
        match self {
            Self::Quote => &QUOTE,
            Self::Invoice => &INVOICE,
        }
    }
}

/// A quote or an invoice.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Parent {
    #[serde(rename = "type")]
    pub(crate) kind: ParentKind,
    pub(crate) id: Id,
}

impl fmt::Display for Parent {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} {}", self.kind.names().singular, self.id)
    }
}

/// A `USER_DEFINED` association type, stored under its type id from the fee's side.
#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Label {
    pub(crate) to: ParentKind,
    pub(crate) label: String,
    pub(crate) inverse_type_id: TypeId,
}

impl Label {
    /// What v3 calls the type of a link with this label.
    pub(crate) fn internal_name(&self) -> String {
        self.label.to_lowercase().split_whitespace().collect::<Vec<_>>().join("_")
    }

    pub(crate) fn check_definition<'a>(
        &self,
        type_id: TypeId,
        mut others: impl Iterator<Item = (&'a TypeId, &'a Self)>,
    ) -> Result<(), Problem> {
        let (ids, name) = ([type_id, self.inverse_type_id], self.internal_name());
        let clash = others.find(|(id, other)| {
            ids.contains(id)
                || ids.contains(&other.inverse_type_id)
                || (other.to == self.to && other.internal_name() == name)
        });
        let cause = match clash {
            _ if name.is_empty() => "must not be blank".to_owned(),
            _ if type_id == self.inverse_type_id => "needs a type id for each direction".to_owned(),
            Some((_, other)) => format!("shares a type id or its name with {:?}", other.label),
            None => return Ok(()),
        };
        Err(Problem::new(format!("the label {:?} {cause}", self.label)))
    }
}

/// Which way a request looks at the links between fees and one kind of parent.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Direction {
    pub(super) kind: ParentKind,
    pub(super) from_fee: bool,
}

impl Direction {
    pub(super) fn between(from: &str, to: &str) -> Result<Self, ApiError> {
        if let Some(name) = [from, to].into_iter().find(|name| !is_object_type(name)) {
            return Err(ApiError::bad_request(format!("Unable to infer object type from: {name}")));
        }
        match (ParentKind::named(from), ParentKind::named(to)) {
            (_, Some(kind)) if FEE.include(from) => Ok(Self { kind, from_fee: true }),
            (Some(kind), _) if FEE.include(to) => Ok(Self { kind, from_fee: false }),
            _ => Err(ApiError::unimplemented(&format!("associations from {from} to {to}"))),
        }
    }

    pub(super) fn reversed(self) -> Self {
        Self { from_fee: !self.from_fee, ..self }
    }

    pub(super) fn source(self) -> &'static Names {
        if self.from_fee { &FEE } else { self.kind.names() }
    }

    pub(super) fn target(self) -> &'static Names {
        self.reversed().source()
    }

    pub(super) fn default_spec(self) -> Spec {
        let type_id = match (self.kind, self.from_fee) {
            (ParentKind::Quote, true) => 363,
            (ParentKind::Quote, false) => 364,
            (ParentKind::Invoice, true) => 414,
            (ParentKind::Invoice, false) => 413,
        };
        Spec { category: Category::HubSpot, type_id }
    }

    /// Every type that a link this way can have, the default one first.
    pub(super) fn types(self, hubspot: &HubSpot) -> impl Iterator<Item = LinkType<'_>> {
        let labels = hubspot.labels().iter().filter(move |(_, label)| label.to == self.kind);
        let labelled = labels.map(move |(id, label)| {
            let type_id = if self.from_fee { *id } else { label.inverse_type_id };
            let spec = Spec { category: Category::User, type_id };
            LinkType { direction: self, spec, label: Some((*id, label)) }
        });
        let default = LinkType { direction: self, spec: self.default_spec(), label: None };
        std::iter::once(default).chain(labelled)
    }
}

pub(crate) fn is_object_type(name: &str) -> bool {
    let is_number = |text: &str| text.parse::<u64>().is_ok();
    let is_type_id = name.split_once('-').is_some_and(|(a, b)| is_number(a) && is_number(b));
    // A custom object is `p_name` or `p1234_name`.
    let portal = name.strip_prefix('p').and_then(|rest| Some(rest.split_once('_')?.0));
    let stem = name.strip_suffix('s').unwrap_or(name);
    is_type_id
        || portal.is_some_and(|portal| portal.is_empty() || is_number(portal))
        || [FEE, QUOTE, INVOICE].iter().any(|names| names.include(name))
        || UNSERVED_OBJECTS.split(' ').any(|known| known == stem)
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Category {
    HubSpot,
    User,
    Integrator,
}

impl Category {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::HubSpot => "HUBSPOT_DEFINED",
            Self::User => "USER_DEFINED",
            Self::Integrator => "INTEGRATOR_DEFINED",
        }
    }
}

/// An association type as a request names it.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Spec {
    pub(super) category: Category,
    pub(super) type_id: TypeId,
}

impl Spec {
    pub(super) fn read(node: Node<'_>) -> Result<Self, ApiError> {
        let [category, type_id] = node
            .object("AssociationSpec")?
            .required(["associationCategory", "associationTypeId"])?;
        let categories = [Category::HubSpot, Category::User, Category::Integrator];
        let category = category.choice(&categories.map(|category| (category.name(), category)))?;
        Ok(Self { category, type_id: type_id.count()? })
    }

    /// The type that this names, which must start from `source`.
    pub(super) fn resolve<'a>(
        self,
        source: &Names,
        hubspot: &'a HubSpot,
    ) -> Result<LinkType<'a>, ApiError> {
        if self.category == Category::HubSpot && UNSERVED_TYPE_IDS.contains(&self.type_id) {
            return Err(ApiError::unimplemented("associations with payments or payment links"));
        }
        let directions = ParentKind::ALL
            .into_iter()
            .flat_map(|kind| [true, false].map(|from_fee| Direction { kind, from_fee }));
        let found = directions
            .flat_map(|direction| direction.types(hubspot))
            .find(|link_type| link_type.spec == self)
            .ok_or_else(|| unknown_type(self.category, self.type_id))?;
        let (actual, expected) = (found.direction.source().type_id, source.type_id);
        if actual != expected {
            return Err(ApiError::validation(format!(
                "invalid from object type {actual} for associations to be created. \
                 expected: {expected}. For definition {}-{}",
                u8::from(self.category == Category::User),
                self.type_id
            )));
        }
        Ok(found)
    }

    pub(super) fn resolve_from_fee(self, hubspot: &HubSpot) -> Result<LinkType<'_>, ApiError> {
        self.resolve(&FEE, hubspot)
    }
}

/// An association type that exists.
pub(super) struct LinkType<'a> {
    pub(super) direction: Direction,
    pub(super) spec: Spec,
    label: Option<(TypeId, &'a Label)>,
}

impl<'a> LinkType<'a> {
    /// The key of its label, which is the same in both directions.
    pub(super) fn label_id(&self) -> Option<TypeId> {
        self.label.map(|(id, _)| id)
    }

    pub(super) fn label(&self) -> Option<&'a str> {
        self.label.map(|(_, label)| label.label.as_str())
    }

    pub(super) fn v3_name(&self) -> String {
        let (from, to) = (self.direction.source().singular, self.direction.target().singular);
        self.label.map_or_else(|| format!("{from}_to_{to}"), |(_, label)| label.internal_name())
    }
}

pub(super) fn invalid_associations() -> ApiError {
    ApiError::validation("One or more associations are invalid")
}

pub(super) fn unknown_type(category: Category, type_id: impl fmt::Display) -> ApiError {
    let spec = format!("{}={type_id}", category.name());
    let complaint = format!("{spec} is not a valid association definition id");
    invalid_associations()
        .with_context("associationSpec", [spec])
        .with_context("INVALID_ASSOCIATION_TYPE_ID", [complaint])
}

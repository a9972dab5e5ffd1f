//! The `hubspot` section of a fixtures file: definitions, parent records, and fees as a GET
//! returns them.

use std::collections::BTreeMap;

use chrono::{DateTime, SubsecRound, Utc};
use serde::de::{self, IgnoredAny};
use serde::{Deserialize, Deserializer};

use super::associations::{Label, Parent, ParentKind, TypeId};
use super::fee::{Fee, Version};
use super::properties::{CREATED, Kind, MODIFIED, Property, SYSTEM};
use super::store::ParentRecord;
use super::time::parse_instant;
use super::{HubSpot, Id, parse_id};
use crate::framework::{CredentialFixtures, CredentialUse};
use crate::json::{Json, Problem, for_each_in};

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Fixtures {
    properties: Vec<PropertyFixture>,
    association_labels: Vec<LabelFixture>,
    quotes: Vec<QuoteFixture>,
    invoices: Vec<InvoiceFixture>,
    fees: Vec<FeeFixture>,
    credentials: CredentialFixtures,
}

/// Other keys are allowed, so that a definition saved from HubSpot's properties API loads.
#[derive(Deserialize)]
struct PropertyFixture {
    name: String,
    r#type: Kind,
    #[serde(default)]
    options: Vec<OptionFixture>,
}

#[derive(Deserialize)]
struct OptionFixture {
    value: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct LabelFixture {
    to: ParentKind,
    label: String,
    type_id: TypeId,
    inverse_type_id: TypeId,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct QuoteFixture {
    id: GivenId,
    #[serde(default)]
    cpq: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct InvoiceFixture {
    id: GivenId,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct FeeFixture {
    id: GivenId,
    properties: BTreeMap<String, Value>,
    properties_with_history: Option<BTreeMap<String, Option<Vec<Version>>>>,
    associations: Option<BTreeMap<ParentKind, LinksFixture>>,
    created_at: Option<DateTime<Utc>>,
    updated_at: Option<DateTime<Utc>>,
    archived: Option<bool>,
    archived_at: Option<DateTime<Utc>>,
    url: Option<String>,
    #[serde(rename = "objectWriteTraceId")]
    _trace_id: Option<IgnoredAny>,
}

#[derive(Deserialize)]
struct LinksFixture {
    results: Vec<LinkFixture>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct LinkFixture {
    id: GivenId,
    r#type: Option<String>,
}

struct GivenId(Id);

impl<'de> Deserialize<'de> for GivenId {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let id = Json::deserialize(deserializer)?.as_text().and_then(parse_id);
        id.map(Self).ok_or_else(|| de::Error::custom("a HubSpot id is a whole number"))
    }
}

/// A property's value, empty if it has none.
struct Value(String);

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Json::deserialize(deserializer)? {
            Json::String(text) | Json::Number(text) => Ok(Self(text)),
            Json::Bool(value) => Ok(Self(value.to_string())),
            Json::Null => Ok(Self(String::new())),
            _ => Err(de::Error::custom("expected a string, a number, a boolean or null")),
        }
    }
}

impl Fixtures {
    pub(super) fn add_to(self, hubspot: &mut HubSpot, now: DateTime<Utc>) -> Result<(), Problem> {
        let usable = [CredentialUse::Tokens, CredentialUse::Clients, CredentialUse::RefreshTokens];
        hubspot.keyring.add_fixtures(self.credentials.only(&usable)?)?;
        for_each_in("properties", self.properties, |PropertyFixture { name, r#type, options }| {
            let options = options.into_iter().map(|option| option.value).collect();
            hubspot.define_property(&name, Property { kind: r#type, options })
        })?;
        for_each_in("association_labels", self.association_labels, |fixture| {
            let LabelFixture { to, label, type_id, inverse_type_id } = fixture;
            hubspot.define_label(type_id, Label { to, label, inverse_type_id })
        })?;
        for_each_in("quotes", self.quotes, |QuoteFixture { id, cpq }| {
            add_parent(hubspot, Parent { kind: ParentKind::Quote, id: id.0 }, cpq)
        })?;
        for_each_in("invoices", self.invoices, |InvoiceFixture { id }| {
            add_parent(hubspot, Parent { kind: ParentKind::Invoice, id: id.0 }, false)
        })?;
        for_each_in("fees", self.fees, |fee| fee.add_to(hubspot, now))
    }
}

fn add_parent(hubspot: &mut HubSpot, parent: Parent, cpq: bool) -> Result<(), Problem> {
    if hubspot.parents.contains_key(&parent) {
        return Err(Problem::at("id", format!("the id of {parent} is already taken")));
    }
    hubspot.parents.insert(parent, ParentRecord { cpq });
    Ok(())
}

impl FeeFixture {
    fn add_to(self, hubspot: &mut HubSpot, now: DateTime<Utc>) -> Result<(), Problem> {
        let id = self.id.0;
        if [false, true].into_iter().any(|archived| hubspot.fees(archived).contains_key(&id)) {
            let cause =
                format!("the id {id} is already taken; choose another, or start with --empty");
            return Err(Problem::at("id", cause));
        }
        hubspot.reserve_fee_id(id).map_err(|problem| problem.within("id"))?;

        let mut fee = self.without_properties(now)?;
        for (name, versions) in self.properties_with_history.unwrap_or_default() {
            if adopt(hubspot, &name).map_err(|problem| problem.within("propertiesWithHistory"))? {
                let mut versions = versions.unwrap_or_default();
                // HubSpot lists the newest first, which decides between equal times.
                versions.reverse();
                versions.sort_by_key(|version| version.timestamp);
                fee.properties.insert(name, versions);
            }
        }
        for (name, Value(value)) in self.properties {
            if adopt(hubspot, &name).map_err(|problem| problem.within("properties"))? {
                let has_history = fee.written(&name).is_some();
                fee.set(&name, value, if has_history { fee.updated_at } else { fee.created_at });
            }
        }
        hubspot.put_fee(id, fee);

        for (kind, links) in self.associations.unwrap_or_default() {
            let list = format!("associations.{}.results", kind.plural());
            for_each_in(&list, links.results, |link| link.add_to(hubspot, id, kind))?;
        }
        Ok(())
    }

    fn without_properties(&self, now: DateTime<Utc>) -> Result<Fee, Problem> {
        let time =
            |given: Option<DateTime<Utc>>, name: &str| match (given, self.properties.get(name)) {
                (None, Some(Value(text))) => parse_instant(text).map(Some).ok_or_else(|| {
                    let cause = "expected a time such as 2026-02-01T00:00:00Z";
                    Problem::at(format!("properties.{name}"), cause)
                }),
                _ => Ok(given.map(|time| time.trunc_subsecs(3))),
            };
        let updated_at = time(self.updated_at, MODIFIED)?;
        let created_at = time(self.created_at, CREATED)?.or(updated_at).unwrap_or(now);
        let archived_at = match (self.archived, self.archived_at) {
            (Some(false), Some(_)) => {
                return Err(Problem::at("archivedAt", "it is given, but `archived` is false"));
            }
            (Some(true), None) => Some(now),
            (_, time) => time,
        };
        Ok(Fee {
            updated_at: updated_at.unwrap_or(created_at),
            archived_at,
            loaded_at: Some(now),
            url: self.url.clone(),
            ..Fee::new(created_at)
        })
    }
}

/// Whether a fee stores this property. A saved record shows that its account has the property, so
/// one that is not defined yet becomes a string.
fn adopt(hubspot: &mut HubSpot, name: &str) -> Result<bool, Problem> {
    if hubspot.property(name).is_none() {
        hubspot.define_property(name, Property::of(Kind::String))?;
    }
    Ok(!SYSTEM.contains(&name))
}

impl LinkFixture {
    fn add_to(self, hubspot: &mut HubSpot, fee: Id, kind: ParentKind) -> Result<(), Problem> {
        let parent = Parent { kind, id: self.id.0 };
        if !hubspot.active().contains_key(&fee) {
            return Err(Problem::new("an archived fee has no associations"));
        }
        if !hubspot.parents.contains_key(&parent) {
            let cause = format!("{parent} does not exist; add it under `{}`", kind.plural());
            return Err(Problem::at("id", cause));
        }
        let Some(name) = self.r#type.filter(|name| !name.starts_with("fee_to_")) else {
            hubspot.add_link(fee, parent, None);
            return Ok(());
        };
        let (&type_id, _) = (hubspot.labels().iter().filter(|(_, label)| label.to == kind))
            .find(|(_, label)| label.label == name || label.internal_name() == name)
            .ok_or_else(|| {
                let cause = format!("the label {name:?} is not defined in `association_labels`");
                Problem::at("type", cause)
            })?;
        hubspot.add_link(fee, parent, Some(type_id));
        Ok(())
    }
}

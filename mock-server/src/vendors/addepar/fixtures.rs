//! The `addepar` section of a fixtures file: resources as a GET returns them.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{DateTime, Utc};
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::fees::model::FeeAttributes;
use super::fields::{Findings, read_attributes};
use super::schedules::model::{Schedule, ScheduleAttributes};
use super::store::TIERS;
use super::{Addepar, FEES, Id, SCHEDULES, envelope, parse_id};
use crate::framework::CredentialFixtures;
use crate::json::{Document, Object, Problem, Value, for_each_in};

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Fixtures {
    fees: Vec<Resource>,
    fee_schedules: Vec<Resource>,
    firms: Vec<Document<'static>>,
    credentials: CredentialFixtures,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Resource {
    id: Document<'static>,
    r#type: Option<String>,
    attributes: Document<'static>,
    relationships: Option<Document<'static>>,
    #[serde(rename = "links")]
    _links: Option<IgnoredAny>,
    #[serde(rename = "meta")]
    _meta: Option<IgnoredAny>,
}

impl Fixtures {
    pub(super) fn add_to(self, addepar: &mut Addepar, now: DateTime<Utc>) -> Result<(), Problem> {
        addepar.keyring.add_fixtures(self.credentials)?;
        for_each_in("firms", &self.firms, |firm| {
            addepar.firms.insert(read_id(Some(firm.root()))?, ());
            Ok(())
        })?;
        for_each_in(FEES, &self.fees, |resource| add_fee(addepar, resource))?;
        for_each_in(SCHEDULES, &self.fee_schedules, |resource| {
            add_schedule(addepar, resource, now)
        })?;
        // A fee may name its schedules too, and a link given on either side holds on both.
        let mut relinked: BTreeMap<Id, Schedule> = BTreeMap::new();
        for_each_in(FEES, &self.fees, |resource| {
            let (fee, schedules) = (read_id(Some(resource.id.root()))?, addepar.schedules());
            for id in resource.linked(SCHEDULES, |id| schedules.contains_key(id))? {
                let Some(schedule) = schedules.get(&id) else { continue };
                relinked.entry(id).or_insert_with(|| schedule.clone()).fees.insert(fee);
            }
            Ok(())
        })?;
        relinked.into_iter().for_each(|(id, schedule)| addepar.put_schedule(id, schedule));
        Ok(())
    }
}

fn add_fee(addepar: &mut Addepar, resource: &Resource) -> Result<(), Problem> {
    let id = resource.claim_id(FEES, addepar, |addepar, id| addepar.fees.contains_key(&id))?;
    let (mut attributes, findings) =
        read_attributes(Some(resource.attributes.root()), FeeAttributes::read);
    let other_attributes = keep(
        findings,
        [
            ("name", attributes.name.is_some()),
            ("fee_structure", attributes.fee_structure.is_some()),
        ],
    )?;
    for tier_id in attributes.tiers_mut().filter_map(|tier| tier.id) {
        addepar
            .counters
            .reserve(TIERS, tier_id)
            .map_err(|problem| problem.within("attributes.rate_tiers"))?;
    }
    addepar.put_fee(id, attributes, other_attributes);
    Ok(())
}

fn add_schedule(
    addepar: &mut Addepar,
    resource: &Resource,
    now: DateTime<Utc>,
) -> Result<(), Problem> {
    let id = resource
        .claim_id(SCHEDULES, addepar, |addepar, id| addepar.schedules().contains_key(&id))?;
    let (mut attributes, findings) = read_attributes(Some(resource.attributes.root()), |fields| {
        ScheduleAttributes::read(fields, now)
    });
    let other_attributes = keep(
        findings,
        [("name", attributes.name.is_some()), ("interval", attributes.interval.is_some())],
    )?;
    if let Some(time) = resource.attributes.root().get("last_modified") {
        let time = time.as_str().and_then(|time| DateTime::parse_from_rfc3339(time).ok());
        let not_a_time = || {
            Problem::at("attributes.last_modified", "expected a time such as 2026-02-01T00:00:00Z")
        };
        attributes.last_modified = time.ok_or_else(not_a_time)?.to_utc();
    }
    let fees = resource.linked(FEES, |id| addepar.fees.contains_key(id))?;
    addepar.put_schedule(id, Schedule { attributes, other_attributes, fees });
    Ok(())
}

/// A fixture may break the write rules, but without these attributes it is not the resource at all.
fn keep(findings: Findings, essentials: [(&str, bool); 2]) -> Result<Object, Problem> {
    let other_attributes =
        findings.keep_in_fixture().map_err(|problem| problem.within("attributes"))?;
    match essentials.into_iter().find(|(_, is_present)| !is_present) {
        Some((name, _)) => Err(Problem::at("attributes", format!("missing field `{name}`"))),
        None => Ok(other_attributes),
    }
}

fn read_id(id: Option<Value<'_>>) -> Result<Id, Problem> {
    id.and_then(Value::as_text)
        .and_then(parse_id)
        .ok_or_else(|| Problem::new("an Addepar id is a whole number from 1"))
}

impl Resource {
    fn claim_id(
        &self,
        kind: &str,
        addepar: &mut Addepar,
        is_taken: fn(&Addepar, Id) -> bool,
    ) -> Result<Id, Problem> {
        if self.r#type.as_deref().is_some_and(|given| given != kind) {
            return Err(Problem::at("type", format!("expected {kind:?}")));
        }
        let id = read_id(Some(self.id.root())).map_err(|problem| problem.within("id"))?;
        if is_taken(addepar, id) {
            return Err(Problem::at(
                "id",
                format!("the id {id} is already taken; choose another, or start with --empty"),
            ));
        }
        addepar.counters.reserve(kind, id).map_err(|problem| problem.within("id"))?;
        Ok(id)
    }

    fn linked(
        &self,
        kind: &'static str,
        exists: impl Fn(&Id) -> bool,
    ) -> Result<BTreeSet<Id>, Problem> {
        let identifiers =
            envelope::relationship(self.relationships.as_ref().map(Document::root), kind)
                .and_then(|data| data.map_or(Ok(Vec::new()), envelope::objects))
                .map_err(|error| Problem::at("relationships", error.into_detail()))?;
        let link = |(index, identifier): (usize, &Value<'_>)| {
            let id = read_id(identifier.get("id")).and_then(|id| match identifier.get("type") {
                Some(given) if given.as_str() != Some(kind) => {
                    Err(Problem::at("type", format!("expected {kind:?}")))
                }
                _ if exists(&id) => Ok(id),
                _ => Err(Problem::new(format!("no record in {kind} has the id {id}"))),
            });
            id.map_err(|problem| problem.within(format!("relationships.{kind}.data[{index}]")))
        };
        identifiers.iter().enumerate().map(link).collect()
    }
}

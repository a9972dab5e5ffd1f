//! Creating and changing one fee, alone or in a batch. A refusal leaves nothing behind, as a batch
//! may go on after it.

use rust_decimal::Decimal;

use super::associations::NewLink;
use super::body::{Members, Node};
use super::fee::Fee;
use super::properties::{Fault, LABEL, PERCENT, SYSTEM, TYPE, VALUE};
use super::{ApiError, HubSpot, Id, PORTAL_ID};
use crate::framework::{Call, MAX_MISTAKES_LISTED};
use crate::json::{Json, object, parse_decimal};

/// Properties and their new values, in the order sent.
#[derive(Default)]
pub(super) struct Changes(Vec<(String, String)>);

pub(super) struct NewFee {
    pub(super) changes: Changes,
    links: Vec<NewLink>,
}

impl NewFee {
    pub(super) fn read(input: &Members<'_>) -> Result<Self, ApiError> {
        let [properties] = input.required(["properties"])?;
        let changes = Changes::read(properties)?;
        Ok(Self { changes, links: input.list("associations", NewLink::read)? })
    }

    pub(super) fn create(&self, hubspot: &mut HubSpot, call: &Call<'_>) -> Result<Id, ApiError> {
        let fee = self.changes.applied_to(Fee::new(call.now), "creating", hubspot, call)?;
        let links = NewLink::resolve_all(&self.links, hubspot, call)?;
        let id = hubspot.next_fee_id();
        hubspot.put_fee(id, fee);
        for (parent, label) in links {
            hubspot.add_link(id, parent, label);
        }
        Ok(id)
    }
}

impl Changes {
    pub(super) fn read(properties: Node<'_>) -> Result<Self, ApiError> {
        let members =
            properties.object("java.util.LinkedHashMap<java.lang.String,java.lang.String>")?;
        let pairs = members.iter().map(|(name, value)| Ok((name.to_owned(), value.text()?)));
        pairs.collect::<Result<_, _>>().map(Self)
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(name, _)| name.as_str())
    }

    pub(super) fn update(
        &self,
        id: Id,
        hubspot: &mut HubSpot,
        call: &Call<'_>,
    ) -> Result<(), ApiError> {
        if self.0.is_empty() {
            return Err(ApiError::validation(
                "No properties found to update, please provide at least one.",
            ));
        }
        let fee = hubspot.active().get(&id).ok_or_else(|| ApiError::absent_fee(id, false))?;
        let fee = self.applied_to(fee.clone(), "updating", hubspot, call)?;
        hubspot.put_fee(id, fee);
        Ok(())
    }

    fn applied_to(
        &self,
        mut fee: Fee,
        doing: &str,
        hubspot: &HubSpot,
        call: &Call<'_>,
    ) -> Result<Fee, ApiError> {
        let mut faults = Vec::new();
        for (name, value) in &self.0 {
            match accept(hubspot, name, value) {
                Ok(value) => fee.set(name, value, call.now),
                Err(fault) => faults.push((name.as_str(), fault)),
            }
            if faults.len() == MAX_MISTAKES_LISTED {
                return Err(invalid_values(&faults));
            }
        }
        // A refused type or value leaves the old one in place, which says nothing of the range.
        if !faults.iter().any(|(name, _)| [TYPE, VALUE].contains(name)) {
            faults.extend(range_fault(&fee).map(|fault| (VALUE, fault)));
        }
        if !faults.is_empty() {
            return Err(invalid_values(&faults));
        }

        let unset: Vec<&str> =
            [LABEL, TYPE, VALUE].into_iter().filter(|name| fee.written(name).is_none()).collect();
        if !unset.is_empty() {
            let message = format!("Error {doing} FEE. Some required properties were not set.");
            return Err(ApiError::validation(message).with_context("properties", unset));
        }
        Ok(Fee { updated_at: call.now, ..fee })
    }
}

/// No property of a fee is unique, so none can stand in for its id.
pub(super) fn refuse_id_property(name: Option<String>) -> Result<(), ApiError> {
    name.map_or(Ok(()), |name| {
        Err(ApiError::validation(format!(
            "Unable to perform update/upsert by non-unique 0-85 property {name} \
             in portal ID {PORTAL_ID}"
        )))
    })
}

fn accept(hubspot: &HubSpot, name: &str, value: &str) -> Result<String, Fault> {
    match hubspot.property(name) {
        None => Err(Fault {
            code: "PROPERTY_DOESNT_EXIST",
            message: format!("Property \"{name}\" does not exist"),
        }),
        Some(_) if SYSTEM.contains(&name) => Err(Fault {
            code: "READ_ONLY_VALUE",
            message: format!("\"{name}\" is a read only property; its value cannot be set."),
        }),
        Some(property) => property.accept(value),
    }
}

fn range_fault(fee: &Fee) -> Option<Fault> {
    let value = fee.written(VALUE).filter(|_| fee.written(TYPE) == Some(PERCENT))?;
    let is_in_range = (Decimal::ZERO..=Decimal::ONE_HUNDRED).contains(&parse_decimal(value)?);
    (!is_in_range).then(|| Fault {
        code: "OUT_OF_RANGE",
        message: format!("{value} is not between 0 and 100, as a PERCENT fee's value must be"),
    })
}

fn invalid_values(faults: &[(&str, Fault)]) -> ApiError {
    let embedded = faults.iter().map(|(name, Fault { code, message })| {
        object! {
            "isValid" => false,
            "message" => &**message,
            "error" => *code,
            "name" => *name,
            "localizedErrorMessage" => &**message,
            "portalId" => PORTAL_ID,
        }
    });
    let errors = faults.iter().map(|(name, Fault { code, message })| {
        let context = object! { "propertyName" => vec![*name] };
        object! { "message" => &**message, "code" => *code, "context" => context }
    });
    let embedded = serde_json::to_string(&embedded.collect::<Json>()).unwrap_or_default();
    ApiError::validation(format!("Property values were not valid: {embedded}"))
        .with_member("errors", errors.collect::<Json>())
}

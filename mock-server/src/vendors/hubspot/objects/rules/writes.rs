//! Creating, changing and archiving one record, alone or in a batch. A refusal leaves nothing
//! behind, as a batch may go on after it.

use super::changes::Changes;
use crate::framework::Call;
use crate::vendors::hubspot::associations::rules::{self as links, NewLink};
use crate::vendors::hubspot::errors::{ApiError, excerpt};
use crate::vendors::hubspot::info::PORTAL_ID;
use crate::vendors::hubspot::objects::models::names::OBJECT_ID;
use crate::vendors::hubspot::objects::models::records::{Edit, Record, RecordKey};
use crate::vendors::hubspot::objects::models::types::ObjectType;
use crate::vendors::hubspot::store::HubSpot;
use crate::vendors::hubspot::warnings;
use crate::vendors::hubspot::wire::body::Members;

pub(crate) struct NewRecord<'a> {
    kind: ObjectType,
    pub(crate) changes: Changes<'a>,
    links: Vec<NewLink<'a>>,
}

impl<'a> NewRecord<'a> {
    pub(crate) fn read(
        input: Members<'a>,
        kind: ObjectType,
        hubspot: &HubSpot,
    ) -> Result<Self, ApiError> {
        let [properties] = input.required(["properties"])?;
        let changes = Changes::read(properties, kind, hubspot)?;
        let links = input.list("associations")?.map(NewLink::read).collect::<Result<_, _>>()?;
        Ok(Self { kind, changes, links })
    }

    pub(crate) fn create(
        &self,
        hubspot: &mut HubSpot,
        call: &Call<'_>,
    ) -> Result<RecordKey, ApiError> {
        let edit = self.changes.apply(None, self.kind, hubspot, call)?;
        let links = NewLink::resolve_all(&self.links, self.kind, &edit.record, hubspot, call)?;
        self.changes.doubt(&edit.record, self.kind, hubspot, call);
        let key = hubspot.next_key(self.kind);
        hubspot.save(key, edit);
        for (other, labels) in links {
            links::link(hubspot, key, other, labels, call);
        }
        Ok(key)
    }
}

pub(crate) fn update(
    hubspot: &mut HubSpot,
    key: RecordKey,
    changes: &Changes<'_>,
    call: &Call<'_>,
) -> Result<(), ApiError> {
    if changes.is_empty() {
        let message = "No properties found to update, please provide at least one.";
        return Err(ApiError::validation(message));
    }
    let before = hubspot.active(key).ok_or_else(|| absent(key))?;
    let edit = changes.apply(Some(before), key.kind, hubspot, call)?;
    changes.doubt(&edit.record, key.kind, hubspot, call);
    hubspot.save(key, edit);
    Ok(())
}

/// Archives a record, if there is one, and removes its links.
pub(crate) fn archive(hubspot: &mut HubSpot, key: RecordKey, call: &Call<'_>) {
    let Some(record) = hubspot.active(key).cloned() else { return };
    for other in Vec::from_iter(hubspot.all_links(key).map(|(other, _)| other)) {
        hubspot.remove_link(key, other);
    }
    hubspot.save(key, Edit::of(Record { archived_at: Some(call.now), ..record }));
}

pub(crate) fn absent(key: RecordKey) -> ApiError {
    ApiError::absent_record(key.kind.singular(), key.id)
}

/// No property is unique, so none can stand in for a record's id.
pub(crate) fn refuse_id_property(kind: ObjectType, name: Option<&str>) -> Result<(), ApiError> {
    let Some(name) = name.map(excerpt) else { return Ok(()) };
    Err(ApiError::validation(format!(
        "Unable to perform update/upsert by non-unique {} property {name} in portal ID {PORTAL_ID}",
        kind.type_id()
    )))
}

pub(crate) fn check_id_property_of_read(
    kind: ObjectType,
    name: Option<&str>,
    call: &Call<'_>,
) -> Result<(), ApiError> {
    if name == Some(OBJECT_ID) {
        call.warn(&warnings::ID_PROPERTY);
    }
    refuse_id_property(kind, name.filter(|name| *name != OBJECT_ID))
}

//! The operations on a schedule's fees.

use std::collections::BTreeSet;

use http::StatusCode;

use super::find;
use super::model::{Schedule, to_seconds};
use crate::framework::{Call, Response};
use crate::json::Value;
use crate::vendors::addepar::envelope::{Data, expect_one_type, ids_of};
use crate::vendors::addepar::views::{self, Document};
use crate::vendors::addepar::{Addepar, Answer, ApiError, FEES, Id, parse_id};

pub(crate) fn fees(addepar: &mut Addepar, call: &Call<'_>) -> Answer {
    let (_, schedule) = find(addepar, call.param("id"))?;
    Ok(Document::related(views::fees(addepar, schedule.fees.iter().copied())).ok())
}

pub(crate) fn fee_ids(addepar: &mut Addepar, call: &Call<'_>) -> Answer {
    let (_, schedule) = find(addepar, call.param("id"))?;
    Ok(views::identifiers(StatusCode::OK, FEES, schedule.fees.iter().copied()))
}

pub(crate) fn add(addepar: &mut Addepar, call: &Call<'_>) -> Answer {
    let (id, schedule) = find(addepar, call.param("id"))?;
    let fees = &schedule.fees | &fees_sent(addepar, call)?;
    addepar.put_schedule(id, relinked(schedule, &fees, call));
    Ok(views::identifiers(StatusCode::CREATED, FEES, fees))
}

pub(crate) fn replace(addepar: &mut Addepar, call: &Call<'_>) -> Answer {
    let (id, schedule) = find(addepar, call.param("id"))?;
    let fees = fees_sent(addepar, call)?;
    addepar.put_schedule(id, relinked(schedule, &fees, call));
    Ok(views::identifiers(StatusCode::OK, FEES, fees))
}

/// Removes every fee, even when the body names only some.
pub(crate) fn clear(addepar: &mut Addepar, call: &Call<'_>) -> Answer {
    let (id, schedule) = find(addepar, call.param("id"))?;
    if !call.body().is_empty() {
        fees_sent(addepar, call)?;
    }
    addepar.put_schedule(id, relinked(schedule, &BTreeSet::new(), call));
    Ok(Response::no_content())
}

fn relinked(schedule: &Schedule, fees: &BTreeSet<Id>, call: &Call<'_>) -> Schedule {
    let mut schedule = Schedule { fees: fees.clone(), ..schedule.clone() };
    schedule.attributes.last_modified = to_seconds(call.now);
    schedule
}

fn fees_sent(addepar: &Addepar, call: &Call<'_>) -> Result<BTreeSet<Id>, ApiError> {
    existing_fees(addepar, &Data::of(call)?.list()?)
}

pub(super) fn existing_fees(
    addepar: &Addepar,
    identifiers: &[Value<'_>],
) -> Result<BTreeSet<Id>, ApiError> {
    expect_one_type(identifiers, FEES)?;
    let existing = |sent: &str| {
        let id = parse_id(sent).filter(|id| addepar.fees.contains_key(id));
        id.ok_or_else(|| {
            ApiError::not_found(format!("The requested fee with id {sent} was not found"))
        })
    };
    ids_of(identifiers)?.into_iter().map(existing).collect()
}

//! The operations on fee schedules themselves.

use std::collections::BTreeSet;

use http::StatusCode;

use crate::framework::{Call, Response};
use crate::json::Value;
use crate::vendors::addepar::errors::{ApiError, ApiResult, MAX_ECHO, refuse_any};
use crate::vendors::addepar::fee_schedules::models::Schedule;
use crate::vendors::addepar::fee_schedules::rules::{self, existing_schedule};
use crate::vendors::addepar::fee_schedules::views::schedule_view;
use crate::vendors::addepar::fees::views::fee_views;
use crate::vendors::addepar::info::{FEES, SCHEDULES};
use crate::vendors::addepar::store::Addepar;
use crate::vendors::addepar::warnings::{NAME_MOVED_IN_BATCH, SIMILAR_NAME};
use crate::vendors::addepar::wire::documents::{Document, written};
use crate::vendors::addepar::wire::envelope::{
    Data, distinct_ids_of, expect_one_type, id_of, set_of_ids, warn_of_ids_on_create,
    warn_of_large_batch,
};
use crate::vendors::addepar::wire::ids::Id;
use crate::vendors::addepar::wire::paging::{Page, includes};

pub(crate) fn list(addepar: &mut Addepar, call: &Call<'_>) -> ApiResult {
    let page = Page::of(&addepar.fee_schedules, call)?.including(FEES, call)?;
    let data: Vec<_> =
        page.items.iter().map(|(id, schedule)| schedule_view(*id, schedule)).collect();
    let included = fee_views(addepar, page.included(|schedule| addepar.fees_of(schedule)));
    Ok(page.document(format_args!("/v1/{SCHEDULES}"), data, included).ok())
}

pub(crate) fn get(addepar: &mut Addepar, call: &Call<'_>) -> ApiResult {
    let include = includes(call, FEES)?;
    let (id, schedule) = existing_schedule(addepar, call.param("id"))?;
    let included = fee_views(addepar, schedule.fees.iter().copied().take_while(|_| include));
    Ok(Document::one(schedule_view(id, schedule), included).ok())
}

pub(crate) fn create(addepar: &mut Addepar, call: &Call<'_>) -> ApiResult {
    let data = Data::of(call)?;
    let items = &data.object_or_list()?;
    expect_one_type(items, SCHEDULES)?;
    warn_of_ids_on_create(items, call);
    let schedules = validate_each(addepar, items, call)?;
    let ids: Vec<Id> = addepar.take_ids(SCHEDULES, items.len()).collect();
    write(addepar, &ids, schedules, call)?;
    Ok(written(StatusCode::CREATED, SCHEDULES, &ids))
}

pub(crate) fn replace(addepar: &mut Addepar, call: &Call<'_>) -> ApiResult {
    let data = Data::of(call)?;
    let item = data.object()?;
    if id_of(&item) != Some(call.param("id")) {
        return Err(ApiError::conflict("IDs do not match."));
    }
    replace_each(addepar, &[item], call)
}

pub(crate) fn replace_many(addepar: &mut Addepar, call: &Call<'_>) -> ApiResult {
    replace_each(addepar, &Data::of(call)?.list()?, call)
}

fn replace_each(addepar: &mut Addepar, items: &[Value<'_>], call: &Call<'_>) -> ApiResult {
    expect_one_type(items, SCHEDULES)?;
    let ids = existing(addepar, distinct_ids_of(items)?)?;
    let schedules = validate_each(addepar, items, call)?;
    write(addepar, &ids, schedules, call)?;
    Ok(written(StatusCode::OK, SCHEDULES, &ids))
}

fn existing(addepar: &Addepar, ids: Vec<&str>) -> Result<Vec<Id>, ApiError> {
    ids.into_iter().map(|id| Ok(existing_schedule(addepar, id)?.0)).collect()
}

fn validate_each(
    addepar: &Addepar,
    items: &[Value<'_>],
    call: &Call<'_>,
) -> Result<Vec<Schedule>, ApiError> {
    warn_of_large_batch(items, call);
    items.iter().map(|item| rules::validate(addepar, *item, call)).collect()
}

fn write(
    addepar: &mut Addepar,
    ids: &[Id],
    schedules: Vec<Schedule>,
    call: &Call<'_>,
) -> Result<(), ApiError> {
    let mut renamed = BTreeSet::new();
    for (id, schedule) in ids.iter().zip(&schedules) {
        match addepar.schedule_named(schedule.name()) {
            Some(holder) if holder == *id => continue,
            Some(_) => call.warn(&NAME_MOVED_IN_BATCH),
            None => {}
        }
        renamed.insert(*id);
    }
    // All the old names are freed first, so that schedules in one request may swap theirs.
    ids.iter().for_each(|id| addepar.remove_schedule(*id));
    for (id, schedule) in ids.iter().zip(schedules) {
        let name = schedule.name();
        if addepar.schedule_named(name).is_some() {
            return Err(ApiError::conflict(format!(
                "Schedule name already exists: {name:.MAX_ECHO$}"
            )));
        }
        addepar.put_schedule(*id, schedule);
    }
    if renamed.into_iter().any(|id| addepar.has_schedule_named_like(id)) {
        call.warn(&SIMILAR_NAME);
    }
    Ok(())
}

pub(crate) fn delete(addepar: &mut Addepar, call: &Call<'_>) -> ApiResult {
    let sent = call.param("id");
    let not_found = |_| {
        ApiError::not_found(format!(
            "The requested fee_schedules with id {sent:.MAX_ECHO$} was not found"
        ))
    };
    let (id, _) = existing_schedule(addepar, sent).map_err(not_found)?;
    delete_unused(addepar, id)?;
    Ok(Response::no_content())
}

pub(crate) fn delete_many(addepar: &mut Addepar, call: &Call<'_>) -> ApiResult {
    let data = Data::of(call)?;
    let items = &data.list()?;
    expect_one_type(items, SCHEDULES)?;
    warn_of_large_batch(items, call);
    existing(addepar, set_of_ids(items, call)?)?
        .into_iter()
        .try_for_each(|id| delete_unused(addepar, id))?;
    Ok(Response::no_content())
}

/// Addepar does not say what happens to a schedule in use. Code that first moves or archives its
/// portfolios works either way.
fn delete_unused(addepar: &mut Addepar, id: Id) -> Result<(), ApiError> {
    refuse_any(
        format_args!("Can't delete {id}. It is used by the following billable portfolio(s)"),
        addepar.portfolios_on(id),
    )?;
    addepar.remove_schedule(id);
    Ok(())
}

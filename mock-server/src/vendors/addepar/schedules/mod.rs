//! The operations on fee schedules themselves. Those on their fees are in [`links`].

pub(super) mod links;
pub(super) mod model;
mod rules;

use http::StatusCode;

use self::model::Schedule;
use super::envelope::{Data, distinct_ids_of, expect_one_type, id_of, ids_of};
use super::paging::{Page, includes};
use super::views::{self, Document, LinkRoot, ScheduleView};
use super::{Addepar, Answer, ApiError, FEES, Id, SCHEDULES, parse_id};
use crate::framework::{Call, Response};
use crate::json::Value;

fn find<'a>(addepar: &'a Addepar, id: &str) -> Result<(Id, &'a Schedule), ApiError> {
    let found = parse_id(id).and_then(|id| Some((id, addepar.schedules().get(&id)?)));
    found.ok_or_else(|| ApiError::not_found("The requested fee_schedules was not found"))
}

pub(super) fn list(addepar: &mut Addepar, call: &Call<'_>) -> Answer {
    let page = Page::of(addepar.schedules(), call, FEES)?;
    let related = page
        .items
        .iter()
        .filter(|_| page.include.is_some())
        .flat_map(|(_, schedule)| &schedule.fees);
    let data: Vec<_> =
        page.items.iter().map(|(id, schedule)| ScheduleView::new(*id, schedule)).collect();
    Ok(page.document(data, views::fees(addepar, related.copied()), LinkRoot::V1, SCHEDULES).ok())
}

pub(super) fn get(addepar: &mut Addepar, call: &Call<'_>) -> Answer {
    let include = includes(call, FEES)?;
    let (id, schedule) = find(addepar, call.param("id"))?;
    let included = views::fees(addepar, schedule.fees.iter().copied().take_while(|_| include));
    Ok(Document::one(ScheduleView::new(id, schedule), included).ok())
}

pub(super) fn create(addepar: &mut Addepar, call: &Call<'_>) -> Answer {
    let data = Data::of(call)?;
    let items = &data.object_or_list()?;
    expect_one_type(items, SCHEDULES)?;
    let ids = items.iter().map(|_| addepar.counters.next(SCHEDULES)).collect();
    write(addepar, ids, items, call, StatusCode::CREATED)
}

pub(super) fn replace(addepar: &mut Addepar, call: &Call<'_>) -> Answer {
    let data = Data::of(call)?;
    let item = data.object()?;
    if id_of(&item) != Some(call.param("id")) {
        return Err(ApiError::conflict("IDs do not match."));
    }
    replace_each(addepar, &[item], call)
}

pub(super) fn replace_many(addepar: &mut Addepar, call: &Call<'_>) -> Answer {
    replace_each(addepar, &Data::of(call)?.list()?, call)
}

fn replace_each(addepar: &mut Addepar, items: &[Value<'_>], call: &Call<'_>) -> Answer {
    expect_one_type(items, SCHEDULES)?;
    let ids = existing(addepar, distinct_ids_of(items)?)?;
    write(addepar, ids, items, call, StatusCode::OK)
}

fn existing(addepar: &Addepar, ids: Vec<&str>) -> Result<Vec<Id>, ApiError> {
    ids.into_iter().map(|id| Ok(find(addepar, id)?.0)).collect()
}

fn write(
    addepar: &mut Addepar,
    ids: Vec<Id>,
    items: &[Value<'_>],
    call: &Call<'_>,
    status: StatusCode,
) -> Answer {
    let schedules = items
        .iter()
        .map(|item| rules::validate(addepar, *item, call))
        .collect::<Result<Vec<_>, _>>()?;
    // All the old names are freed first, so that schedules in one request may swap theirs.
    ids.iter().for_each(|id| addepar.remove_schedule(*id));
    for (id, schedule) in ids.iter().zip(schedules) {
        if addepar.has_schedule_named(schedule.name()) {
            return Err(ApiError::conflict(format!(
                "Schedule name already exists: {}",
                schedule.name()
            )));
        }
        addepar.put_schedule(*id, schedule);
    }
    Ok(views::written(status, SCHEDULES, ids))
}

pub(super) fn delete(addepar: &mut Addepar, call: &Call<'_>) -> Answer {
    let sent = call.param("id");
    let not_found = |_| {
        ApiError::not_found(format!("The requested fee_schedules with id {sent} was not found"))
    };
    let (id, _) = find(addepar, sent).map_err(not_found)?;
    addepar.remove_schedule(id);
    Ok(Response::no_content())
}

pub(super) fn delete_many(addepar: &mut Addepar, call: &Call<'_>) -> Answer {
    let data = Data::of(call)?;
    let items = &data.list()?;
    expect_one_type(items, SCHEDULES)?;
    existing(addepar, ids_of(items)?)?.into_iter().for_each(|id| addepar.remove_schedule(id));
    Ok(Response::no_content())
}

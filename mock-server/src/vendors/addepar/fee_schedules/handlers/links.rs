//! The operations on a schedule's fees.

use std::collections::BTreeSet;

use http::StatusCode;

use crate::framework::{Call, Response};
use crate::vendors::addepar::errors::{ApiError, ApiResult};
use crate::vendors::addepar::fee_schedules::rules::{existing_fees, existing_schedule};
use crate::vendors::addepar::fee_schedules::views::schedule_views;
use crate::vendors::addepar::fees::views::fee_views;
use crate::vendors::addepar::info::{FEES, SCHEDULES};
use crate::vendors::addepar::store::Addepar;
use crate::vendors::addepar::warnings::UNNAMED_FEES_REMOVED;
use crate::vendors::addepar::wire::documents::{Link, LinkRoot, identifiers};
use crate::vendors::addepar::wire::envelope::Data;
use crate::vendors::addepar::wire::ids::Id;
use crate::vendors::addepar::wire::paging::Page;

pub(crate) fn fees(addepar: &mut Addepar, call: &Call<'_>) -> ApiResult {
    let (id, _) = existing_schedule(addepar, call.param("id"))?;
    let page = Page::of_related(call, |start| addepar.fees_of_from(id, start))?
        .including(SCHEDULES, call)?;
    let included = schedule_views(addepar, page.included(|fee| addepar.schedules_of(fee)));
    let path = Link::to(LinkRoot::V1, SCHEDULES, id).with_suffix("/fees");
    Ok(page.document(path, fee_views(addepar, page.ids()), included).ok())
}

pub(crate) fn fee_ids(addepar: &mut Addepar, call: &Call<'_>) -> ApiResult {
    let (id, _) = existing_schedule(addepar, call.param("id"))?;
    Ok(identifiers(StatusCode::OK, FEES, || addepar.fees_of(id)))
}

pub(crate) fn add(addepar: &mut Addepar, call: &Call<'_>) -> ApiResult {
    let (id, _) = existing_schedule(addepar, call.param("id"))?;
    addepar.link_fees(id, fees_sent(addepar, call)?, Some(call.now));
    Ok(identifiers(StatusCode::CREATED, FEES, || addepar.fees_of(id)))
}

pub(crate) fn replace(addepar: &mut Addepar, call: &Call<'_>) -> ApiResult {
    let (id, _) = existing_schedule(addepar, call.param("id"))?;
    addepar.relink_fees(id, fees_sent(addepar, call)?, call.now);
    Ok(identifiers(StatusCode::OK, FEES, || addepar.fees_of(id)))
}

/// Removes every fee, even when the body names only some.
pub(crate) fn clear(addepar: &mut Addepar, call: &Call<'_>) -> ApiResult {
    let (id, schedule) = existing_schedule(addepar, call.param("id"))?;
    if !call.body().is_empty() && !fees_sent(addepar, call)?.is_superset(&schedule.fees) {
        call.warn(&UNNAMED_FEES_REMOVED);
    }
    addepar.relink_fees(id, BTreeSet::new(), call.now);
    Ok(Response::no_content())
}

fn fees_sent(addepar: &Addepar, call: &Call<'_>) -> Result<BTreeSet<Id>, ApiError> {
    existing_fees(addepar, &Data::of(call)?.list()?, call)
}

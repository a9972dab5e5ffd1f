//! Fee schedules as JSON:API resources.

use std::collections::BTreeSet;

use serde::Serialize;

use super::models::Schedule;
use crate::vendors::addepar::info::{FEES, SCHEDULES};
use crate::vendors::addepar::store::Addepar;
use crate::vendors::addepar::wire::documents::{
    Attributes, Link, LinkRoot, relationship, resource,
};
use crate::vendors::addepar::wire::ids::Id;

pub(crate) fn schedule_view(id: Id, schedule: &Schedule) -> impl Serialize {
    resource(
        Link::to(LinkRoot::V1, SCHEDULES, id),
        Attributes { documented: &schedule.attributes, other: &schedule.other_attributes },
        relationship(FEES, None, || schedule.fees.iter().copied()),
    )
}

/// Each of these schedules once, in id order.
pub(crate) fn schedule_views(
    addepar: &Addepar,
    ids: impl Iterator<Item = Id>,
) -> Vec<impl Serialize> {
    let view = |id: Id| Some(schedule_view(id, addepar.fee_schedules.get(&id)?));
    ids.collect::<BTreeSet<Id>>().into_iter().filter_map(view).collect()
}

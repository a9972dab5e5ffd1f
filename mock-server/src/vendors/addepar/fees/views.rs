//! Fees as JSON:API resources.

use std::collections::BTreeSet;

use serde::Serialize;

use super::models::Fee;
use crate::vendors::addepar::info::{FEES, SCHEDULES};
use crate::vendors::addepar::store::Addepar;
use crate::vendors::addepar::wire::documents::{
    Link, LinkRoot, RelationshipLinks, relationship, resource,
};
use crate::vendors::addepar::wire::ids::Id;

pub(crate) fn fee_view(addepar: &Addepar, id: Id, fee: &Fee, root: LinkRoot) -> impl Serialize {
    let link = Link::to(root, FEES, id);
    let links = RelationshipLinks {
        own: link.with_suffix("/relationships/fee_schedules"),
        related: link.with_suffix("/fee_schedules"),
    };
    let schedules = relationship(SCHEDULES, Some(links), move || addepar.schedules_of(id));
    resource(link, fee.rendered(), schedules)
}

/// Each of these fees once, in id order.
pub(crate) fn fee_views(addepar: &Addepar, ids: impl Iterator<Item = Id>) -> Vec<impl Serialize> {
    let view = |id: Id| Some(fee_view(addepar, id, addepar.fees.get(&id)?, LinkRoot::V1));
    ids.collect::<BTreeSet<Id>>().into_iter().filter_map(view).collect()
}

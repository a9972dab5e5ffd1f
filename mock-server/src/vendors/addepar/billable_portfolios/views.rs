//! Billable portfolios as JSON:API resources. Their ids of other records are numbers.

use chrono::{DateTime, Utc};
use serde::Serialize;

use super::models::Portfolio;
use crate::json::Object;
use crate::vendors::addepar::info::PORTFOLIOS;
use crate::vendors::addepar::owners::models::Owner;
use crate::vendors::addepar::wire::ids::{Id, IdText};

#[derive(Serialize)]
struct Resource<'a> {
    id: IdText,
    r#type: &'static str,
    attributes: Attributes<'a>,
}

#[derive(Serialize)]
struct Attributes<'a> {
    #[serde(flatten)]
    owner: Owner,
    #[serde(skip_serializing_if = "Option::is_none")]
    schedule_id: Option<Id>,
    #[serde(skip_serializing_if = "Option::is_none")]
    payout_rule_id: Option<Id>,
    is_archived: bool,
    last_modified: DateTime<Utc>,
    #[serde(flatten)]
    other: Option<&'a Object>,
}

pub(super) fn portfolio_view(id: Id, portfolio: &Portfolio) -> impl Serialize {
    let Portfolio { owner, schedule_id, payout_rule_id, is_archived, last_modified, .. } =
        *portfolio;
    let other = portfolio.other_attributes.as_deref();
    let attributes =
        Attributes { owner, schedule_id, payout_rule_id, is_archived, last_modified, other };
    Resource { id: IdText(id), r#type: PORTFOLIOS, attributes }
}

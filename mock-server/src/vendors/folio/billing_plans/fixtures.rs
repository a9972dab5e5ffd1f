//! Plans in a fixtures file, each as a GET returns it.

use serde::Deserialize;

use super::models::Plan;
use crate::json::{Json, Problem, for_each_in};
use crate::vendors::folio::store::Folio;
use crate::vendors::folio::wire::ids::read_id;

/// A plan does not name its firm, so the firm is given beside it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub(crate) struct PlansOfFirm {
    firm_id: Json,
    plans: Vec<Json>,
}

impl PlansOfFirm {
    pub(crate) fn add_to(self, folio: &mut Folio) -> Result<(), Problem> {
        let Self { firm_id, plans } = self;
        let firm_id = read_id(&firm_id).map_err(|problem| problem.within("firmId"))?;
        if !folio.firms.contains_key(&firm_id) {
            let cause = format!("no firm has the id {firm_id:?}; add it under `firms`");
            return Err(Problem::at("firmId", cause));
        }
        for_each_in("plans", plans, |plan| folio.add_plan(&firm_id, Plan::try_from(plan)?))
    }
}

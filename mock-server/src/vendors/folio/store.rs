//! Folio's firms, and the plans of each.

use serde::{Deserialize, Serialize};

use super::plan::{Plan, PlanType};
use crate::framework::{Index, Keyring, Table, tables};
use crate::json::Problem;

const PLANS: &str = "billing_plans";

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Firm {
    pub(super) corporate: bool,
    pub(super) brokerage_disclosed: bool,
}

type Firms = Table<String, Firm>;
/// (firm, type, plan)
type ByType = Index<(String, PlanType, String)>;

tables! {
    pub(crate) struct Folio {
        pub(super) firms: Firms,
        /// By (firm, plan).
        billing_plans: Table<(String, String), Plan>,
        pub(super) keyring: Keyring,
        by_type: ByType,
    }
}

impl Folio {
    pub(super) fn check_and_index(&mut self) -> Result<(), Problem> {
        for ((firm_id, plan_id), plan) in self.billing_plans.iter() {
            if *plan_id != plan.id {
                let cause = format!("the row of plan {plan_id:?} holds plan {:?}", plan.id);
                return Err(Problem::at(PLANS, cause));
            }
            index(&mut self.by_type, &self.firms, firm_id, plan)
                .map_err(|problem| problem.within(PLANS))?;
        }
        Ok(())
    }

    pub(super) fn plans(&self) -> &Table<(String, String), Plan> {
        &self.billing_plans
    }

    pub(super) fn plan(&self, firm_id: &str, plan_id: &str) -> Option<&Plan> {
        self.billing_plans.get(&(firm_id.to_owned(), plan_id.to_owned()))
    }

    pub(super) fn plan_ids(&self, firm_id: &str, of: PlanType) -> impl Iterator<Item = &str> {
        ids(&self.by_type, firm_id, of)
    }

    pub(super) fn add_plan(&mut self, firm_id: &str, plan: Plan) -> Result<(), Problem> {
        if self.plan(firm_id, &plan.id).is_some() {
            let cause = format!("the id {:?} is already taken in this firm", plan.id);
            return Err(Problem::at("billingPlanId", cause));
        }
        index(&mut self.by_type, &self.firms, firm_id, &plan)?;
        self.billing_plans.insert((firm_id.to_owned(), plan.id.clone()), plan);
        Ok(())
    }
}

fn ids<'a>(by_type: &'a ByType, firm_id: &str, of: PlanType) -> impl Iterator<Item = &'a str> {
    by_type
        .range((firm_id.to_owned(), of, String::new())..)
        .take_while(move |(firm, plan_type, _)| firm == firm_id && *plan_type == of)
        .map(|(_, _, id)| id.as_str())
}

/// Refuses a plan that no request could reach, or that the firm's list has no room for.
fn index(by_type: &mut ByType, firms: &Firms, firm_id: &str, plan: &Plan) -> Result<(), Problem> {
    let refuse = |cause: &str| {
        Err(Problem::new(format!("plan {:?} is for firm {firm_id:?}, which {cause}", plan.id)))
    };
    let has_one = ids(by_type, firm_id, plan.plan_type).next().is_some();
    match (firms.get(firm_id), plan.plan_type) {
        (None, _) => refuse("does not exist"),
        (Some(firm), _) if firm.corporate => refuse("is corporate and so has no plans"),
        (_, PlanType::Brokerage) if has_one => refuse("already has its one brokerage plan"),
        (_, PlanType::Platform) if has_one => refuse("already has its one platform plan"),
        _ => {
            by_type.insert((firm_id.to_owned(), plan.plan_type, plan.id.clone()));
            Ok(())
        }
    }
}

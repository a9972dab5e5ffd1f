//! The `folio` section of a fixtures file: firms, and plans as a GET returns them.

use serde::Deserialize;

use super::Folio;
use super::plan::{AN_ID, Plan, is_id};
use super::store::Firm;
use crate::framework::{CredentialFixtures, CredentialUse};
use crate::json::{Json, Problem, for_each_in};

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Fixtures {
    firms: Vec<FirmFixture>,
    billing_plans: Vec<PlansOfFirm>,
    credentials: CredentialFixtures,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct FirmFixture {
    firm_id: String,
    firm_type: Option<String>,
    brokerage_billing_disclosed: Option<bool>,
}

/// A plan does not name its firm, so the firm is given beside it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct PlansOfFirm {
    firm_id: String,
    plans: Vec<Json>,
}

impl Fixtures {
    pub(super) fn add_to(self, folio: &mut Folio) -> Result<(), Problem> {
        let usable = [CredentialUse::Keys];
        folio.keyring.add_fixtures(self.credentials.only(&usable)?)?;
        for_each_in("firms", self.firms, |firm| firm.add_to(folio))?;
        for_each_in("billing_plans", self.billing_plans, |PlansOfFirm { firm_id, plans }| {
            if !folio.firms.contains_key(&firm_id) {
                let cause = format!("no firm has the id {firm_id:?}; add it under `firms`");
                return Err(Problem::at("firmId", cause));
            }
            for_each_in("plans", plans, |plan| folio.add_plan(&firm_id, Plan::try_from(plan)?))
        })
    }
}

impl FirmFixture {
    fn add_to(self, folio: &mut Folio) -> Result<(), Problem> {
        let Self { firm_id, firm_type, brokerage_billing_disclosed } = self;
        if !is_id(&firm_id) {
            return Err(Problem::at("firmId", format!("expected {AN_ID}")));
        }
        if folio.firms.contains_key(&firm_id) {
            return Err(Problem::at("firmId", format!("the id {firm_id:?} is already taken")));
        }
        let corporate = match firm_type.as_deref() {
            Some("G") => true,
            None | Some("L" | "S" | "C" | "P") => false,
            Some(_) => {
                let cause = r#"expected "G" (corporate), or "L", "S", "C" or "P" (Institutional)"#;
                return Err(Problem::at("firmType", cause));
            }
        };
        let brokerage_disclosed = brokerage_billing_disclosed.unwrap_or(true);
        folio.firms.insert(firm_id, Firm { corporate, brokerage_disclosed });
        Ok(())
    }
}

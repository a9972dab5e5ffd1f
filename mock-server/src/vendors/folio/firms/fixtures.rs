//! A firm in a fixtures file.

use serde::Deserialize;

use super::models::Firm;
use crate::json::{Json, Problem};
use crate::vendors::folio::store::Folio;
use crate::vendors::folio::wire::ids::read_id;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub(crate) struct FirmFixture {
    firm_id: Json,
    firm_type: Option<String>,
    brokerage_billing_disclosed: Option<bool>,
}

impl FirmFixture {
    pub(crate) fn add_to(self, folio: &mut Folio) -> Result<(), Problem> {
        let Self { firm_id, firm_type, brokerage_billing_disclosed } = self;
        let firm_id = read_id(&firm_id).map_err(|problem| problem.within("firmId"))?;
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

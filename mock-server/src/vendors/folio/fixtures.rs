//! The `folio` section of a fixtures file, and the starting data.

use serde::Deserialize;

use super::billing_plans::fixtures::PlansOfFirm;
use super::firms::fixtures::FirmFixture;
use super::store::Folio;
use crate::framework::{CredentialFixtures, CredentialUse};
use crate::json::{Problem, decode, for_each_in};

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Fixtures {
    firms: Vec<FirmFixture>,
    billing_plans: Vec<PlansOfFirm>,
    credentials: CredentialFixtures,
}

/// Firms and plans are all parent records, as no API creates them.
pub(super) fn seed(folio: &mut Folio) -> Result<(), Problem> {
    decode::<Fixtures>(include_str!("parents.json"))?.add_to(folio)
}

impl Fixtures {
    pub(super) fn add_to(self, folio: &mut Folio) -> Result<(), Problem> {
        let usable = [CredentialUse::Keys];
        folio.keyring.add_fixtures(self.credentials.only(&usable)?)?;
        for_each_in("firms", self.firms, |firm| firm.add_to(folio))?;
        for_each_in("billing_plans", self.billing_plans, |plans| plans.add_to(folio))
    }
}

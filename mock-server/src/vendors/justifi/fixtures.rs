//! The starting data, and the `justifi` section of a fixtures file.

use chrono::{DateTime, Utc};
use serde::Deserialize;

use super::fee_configurations::fixtures as configurations;
use super::store::JustiFi;
use super::sub_accounts::fixtures as sub_accounts;
use crate::framework::{CredentialFixtures, CredentialUse};
use crate::json::{Document, Problem, for_each_in};

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Fixtures {
    sub_accounts: Vec<Document<'static>>,
    fee_configurations: Vec<Document<'static>>,
    credentials: CredentialFixtures,
}

impl Fixtures {
    pub(super) fn add_to(self, justifi: &mut JustiFi, now: DateTime<Utc>) -> Result<(), Problem> {
        let usable = [CredentialUse::Tokens, CredentialUse::Clients];
        justifi.keyring.add_fixtures(self.credentials.only(&usable)?)?;
        for_each_in("sub_accounts", &self.sub_accounts, |saved| {
            sub_accounts::add(justifi, saved.root())
        })?;
        for_each_in("fee_configurations", &self.fee_configurations, |saved| {
            configurations::add(justifi, saved.root(), now.into())
        })
    }
}

pub(super) fn seed(
    justifi: &mut JustiFi,
    sample_data: bool,
    now: DateTime<Utc>,
) -> Result<(), Problem> {
    sub_accounts::seed(justifi);
    if sample_data {
        configurations::seed(justifi, sub_accounts::DEMO_ACCOUNT, now.into());
    }
    Ok(())
}

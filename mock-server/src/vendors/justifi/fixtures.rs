//! The starting data, and the `justifi` section of a fixtures file.

use chrono::{DateTime, Utc};
use serde::Deserialize;

use super::fee_configurations::fixtures as configurations;
use super::payment_methods::fixtures as payment_methods;
use super::payments::fixtures as payments;
use super::refunds::fixtures as refunds;
use super::store::JustiFi;
use super::sub_accounts::fixtures as sub_accounts;
use crate::framework::{CredentialFixtures, CredentialUse};
use crate::json::{Document, Problem, Value, for_each_in};

type Add = fn(&mut JustiFi, Value<'_>, DateTime<Utc>) -> Result<(), Problem>;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Fixtures {
    sub_accounts: Vec<Document<'static>>,
    fee_configurations: Vec<Document<'static>>,
    payment_methods: Vec<Document<'static>>,
    payments: Vec<Document<'static>>,
    refunds: Vec<Document<'static>>,
    credentials: CredentialFixtures,
}

impl Fixtures {
    pub(super) fn add_to(self, justifi: &mut JustiFi, now: DateTime<Utc>) -> Result<(), Problem> {
        let usable = [CredentialUse::Tokens, CredentialUse::Clients];
        justifi.keyring.add_fixtures(self.credentials.only(&usable)?)?;
        let lists: [(_, _, Add); 5] = [
            ("sub_accounts", self.sub_accounts, sub_accounts::add),
            ("fee_configurations", self.fee_configurations, configurations::add),
            ("payment_methods", self.payment_methods, payment_methods::add),
            ("payments", self.payments, payments::add),
            ("refunds", self.refunds, refunds::add),
        ];
        lists.into_iter().try_for_each(|(name, records, add)| {
            for_each_in(name, records, |saved| add(justifi, saved.root(), now))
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

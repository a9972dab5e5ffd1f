//! The `addepar` section of a fixtures file, and the starting data.

use chrono::{DateTime, Utc};
use serde::Deserialize;

use super::fee_schedules::fixtures::{add_links_given_on_fees, add_schedule};
use super::fees::fixtures::add_fee;
use super::info::{FEES, SCHEDULES};
use super::store::Addepar;
use super::wire::saved_resource::{SavedResource, read_id};
use crate::framework::CredentialFixtures;
use crate::json::{Document, Problem, decode, for_each_in};

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Fixtures {
    fees: Vec<SavedResource>,
    fee_schedules: Vec<SavedResource>,
    firms: Vec<Document<'static>>,
    credentials: CredentialFixtures,
}

pub(super) fn seed(
    addepar: &mut Addepar,
    sample_data: bool,
    now: DateTime<Utc>,
) -> Result<(), Problem> {
    match sample_data {
        true => decode::<Fixtures>(include_str!("sample.json"))?.add_to(addepar, now),
        false => Ok(()),
    }
}

impl Fixtures {
    pub(super) fn add_to(self, addepar: &mut Addepar, now: DateTime<Utc>) -> Result<(), Problem> {
        addepar.keyring.add_fixtures(self.credentials)?;
        for_each_in("firms", &self.firms, |firm| {
            addepar.firms.insert(read_id(Some(firm.root()))?, ());
            Ok(())
        })?;
        for_each_in(FEES, &self.fees, |resource| add_fee(addepar, resource))?;
        for_each_in(SCHEDULES, &self.fee_schedules, |resource| {
            add_schedule(addepar, resource, now)
        })?;
        add_links_given_on_fees(addepar, &self.fees)
    }
}

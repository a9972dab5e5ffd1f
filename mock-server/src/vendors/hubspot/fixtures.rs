//! The `hubspot` section of a fixtures file, and the records that every sandbox starts with.

use chrono::{DateTime, Utc};
use serde::Deserialize;

use super::associations::fixtures::{LabelFixture, add_links};
use super::objects::fixtures::RecordFixture;
use super::objects::models::types::ObjectType;
use super::properties::fixtures::PropertyFixture;
use super::store::HubSpot;
use crate::framework::{CredentialFixtures, CredentialUse};
use crate::json::{Problem, decode, for_each_in};

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Fixtures {
    properties: Vec<PropertyFixture>,
    association_labels: Vec<LabelFixture>,
    quotes: Vec<RecordFixture>,
    invoices: Vec<RecordFixture>,
    fees: Vec<RecordFixture>,
    discounts: Vec<RecordFixture>,
    taxes: Vec<RecordFixture>,
    line_items: Vec<RecordFixture>,
    deals: Vec<RecordFixture>,
    contacts: Vec<RecordFixture>,
    quote_templates: Vec<RecordFixture>,

    credentials: CredentialFixtures,
}

pub(super) fn seed(
    hubspot: &mut HubSpot,
    sample_data: bool,
    now: DateTime<Utc>,
) -> Result<(), Problem> {
    decode::<Fixtures>(include_str!("parents.json"))?.add_to(hubspot, now)?;
    if sample_data {
        decode::<Fixtures>(include_str!("sample.json"))?.add_to(hubspot, now)?;
    }
    Ok(())
}

impl Fixtures {
    pub(super) fn add_to(self, hubspot: &mut HubSpot, now: DateTime<Utc>) -> Result<(), Problem> {
        let usable = [CredentialUse::Tokens, CredentialUse::Clients, CredentialUse::RefreshTokens];
        hubspot.keyring.add_fixtures(self.credentials.only(&usable)?)?;
        for_each_in("properties", self.properties, |property| property.add_to(hubspot))?;
        for_each_in("association_labels", self.association_labels, |label| label.add_to(hubspot))?;

        // Links come last, so that a record can name a record in any list.
        let mut lists_of_links = Vec::new();
        for (kind, records) in [
            (ObjectType::Quote, self.quotes),
            (ObjectType::Invoice, self.invoices),
            (ObjectType::Fee, self.fees),
            (ObjectType::Discount, self.discounts),
            (ObjectType::Tax, self.taxes),
            (ObjectType::LineItem, self.line_items),
            (ObjectType::Deal, self.deals),
            (ObjectType::Contact, self.contacts),
            (ObjectType::QuoteTemplate, self.quote_templates),
        ] {
            let mut links = Vec::new();
            for_each_in(kind.plural(), records, |record| {
                record.add_to(hubspot, kind, now).map(|added| links.push(added))
            })?;
            lists_of_links.push((kind, links));
        }
        lists_of_links.into_iter().try_for_each(|(kind, links)| {
            for_each_in(kind.plural(), links, |(key, links)| add_links(hubspot, key, links))
        })
    }
}

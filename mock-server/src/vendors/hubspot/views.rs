//! Fees and pages as HubSpot shows them.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::associations::{self, ParentKind};
use super::fee::{Fee, Version};
use super::properties::SYSTEM;
use super::time::timestamp;
use super::{HubSpot, Id};
use crate::framework::Call;
use crate::json::{Json, object};

/// What a request asks to see of each fee, less the names that mean nothing.
pub(super) struct Selection<'a> {
    hubspot: &'a HubSpot,
    properties: BTreeSet<String>,
    /// `None` unless some name was asked for, known or not.
    history: Option<BTreeSet<String>>,
    associations: BTreeSet<ParentKind>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Record<'a> {
    id: String,
    properties: BTreeMap<&'a str, Option<Cow<'a, str>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    properties_with_history: Option<BTreeMap<&'a str, Vec<Cow<'a, Version>>>>,
    created_at: String,
    updated_at: String,
    archived: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    archived_at: Option<String>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    associations: BTreeMap<&'static str, Json>,
    #[serde(skip_serializing_if = "Option::is_none")]
    url: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) object_write_trace_id: Option<&'a str>,
}

impl<'a> Record<'a> {
    /// The system properties, and those in `names`.
    pub(super) fn new(id: Id, fee: &'a Fee, names: impl Iterator<Item = &'a str>) -> Self {
        Self {
            id: id.to_string(),
            properties: names.chain(SYSTEM).map(|name| (name, fee.value(id, name))).collect(),
            properties_with_history: None,
            created_at: timestamp(fee.created_at),
            updated_at: timestamp(fee.updated_at),
            archived: fee.archived_at.is_some(),
            archived_at: fee.archived_at.map(timestamp),
            associations: BTreeMap::new(),
            url: fee.url.as_deref(),
            object_write_trace_id: None,
        }
    }
}

impl<'a> Selection<'a> {
    /// `names` gives the list that the request has under a key.
    pub(super) fn read<E>(
        hubspot: &'a HubSpot,
        names: impl Fn(&'static str) -> Result<Vec<String>, E>,
    ) -> Result<Self, E> {
        let defined = |names: Vec<String>| {
            names.into_iter().filter(|name| hubspot.property(name).is_some()).collect()
        };
        let history = names("propertiesWithHistory")?;
        let kinds = names("associations")?;
        Ok(Self {
            hubspot,
            properties: defined(names("properties")?),
            history: (!history.is_empty()).then(|| defined(history)),
            associations: kinds.iter().filter_map(|name| ParentKind::named(name)).collect(),
        })
    }

    pub(super) fn from_query(hubspot: &'a HubSpot, call: &Call<'_>) -> Self {
        let Ok(selection) = Self::read::<std::convert::Infallible>(hubspot, |key| {
            let mut names = Vec::new();
            for list in call.query_values(key) {
                let listed = list.split(',').map(str::trim).filter(|name| !name.is_empty());
                names.extend(listed.map(str::to_owned));
            }
            Ok(names)
        });
        selection
    }

    pub(super) fn has_history(&self) -> bool {
        self.history.is_some()
    }

    pub(super) fn show(&'a self, id: Id, fee: &'a Fee) -> Record<'a> {
        let history = |names: &'a BTreeSet<String>| {
            names.iter().map(|name| (name.as_str(), fee.history(id, name))).collect()
        };
        let links = self.associations.iter().filter_map(|kind| {
            let results = associations::of_fee(self.hubspot, id, *kind);
            (!results.is_empty()).then(|| (kind.plural(), object! { "results" => results }))
        });
        Record {
            properties_with_history: self.history.as_ref().map(history),
            associations: links.collect(),
            ..Record::new(id, fee, self.properties.iter().map(String::as_str))
        }
    }
}

#[derive(Serialize)]
pub(super) struct Page<T> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) total: Option<usize>,
    pub(super) results: Vec<T>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) paging: Option<Json>,
}

impl<T> Page<T> {
    /// A page of a list, with a link to the page that starts at `next`.
    pub(super) fn linked(results: Vec<T>, next: Option<String>, call: &Call<'_>) -> Self {
        let paging = next.map(|after| {
            let query = form_urlencoded::Serializer::new(String::new())
                .extend_pairs(call.request.query_pairs().filter(|(name, _)| name != "after"))
                .append_pair("after", &after)
                .finish();
            let link = format!("{}?{query}", call.absolute_url());
            object! { "next" => object! { "after" => after, "link" => link } }
        });
        Self { total: None, results, paging }
    }
}

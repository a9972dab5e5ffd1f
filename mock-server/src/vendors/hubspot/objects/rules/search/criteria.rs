//! A search's groups of filters, and its `query`.

use super::filter::Filter;
use crate::vendors::hubspot::errors::ApiError;
use crate::vendors::hubspot::objects::models::types::ObjectType;
use crate::vendors::hubspot::objects::views::Values;
use crate::vendors::hubspot::store::HubSpot;
use crate::vendors::hubspot::wire::body::{Members, Node};

const MAX_GROUPS: usize = 5;
const MAX_FILTERS_IN_GROUP: usize = 6;
const MAX_FILTERS: usize = 18;

pub(crate) struct Criteria<'a> {
    /// A record must match every filter of some group.
    groups: Vec<Vec<Filter<'a>>>,
    /// Text to find in a searchable property, in lower case.
    query: Option<String>,
}

impl<'a> Criteria<'a> {
    pub(crate) fn read(
        body: Members<'_>,
        kind: ObjectType,
        hubspot: &'a HubSpot,
    ) -> Result<Self, ApiError> {
        let mut groups: Vec<Vec<Node<'_>>> = Vec::new();
        for group in body.list("filterGroups")? {
            groups.push(group.object("FilterGroup")?.list("filters")?.collect());
        }
        let ungrouped = Vec::from_iter(body.list("filters")?);
        if !ungrouped.is_empty() {
            if !groups.is_empty() {
                return Err(ApiError::validation("Send either filters or filterGroups, not both"));
            }
            groups.push(ungrouped);
        }

        let sizes = || groups.iter().map(Vec::len);
        let largest = sizes().max().unwrap_or(0);
        ApiError::at_most("filterGroups", groups.len(), MAX_GROUPS)?;
        ApiError::at_most("filters per filterGroup", largest, MAX_FILTERS_IN_GROUP)?;
        ApiError::at_most("total filters across filter groups", sizes().sum(), MAX_FILTERS)?;
        let read_group = |group: Vec<Node<'_>>| {
            group.into_iter().map(|filter| Filter::read(filter, kind, hubspot)).collect()
        };
        Ok(Self {
            groups: groups.into_iter().map(read_group).collect::<Result<_, _>>()?,
            query: body.text("query")?.map(str::to_lowercase),
        })
    }

    pub(crate) fn are_met_by(&self, values: &Values<'_>) -> bool {
        let holds = |group: &Vec<Filter<'_>>| group.iter().all(|filter| filter.matches(values));
        let is_found = |query: &String| {
            let names = values.key.kind.info().searchable.iter();
            let mut texts = names.filter_map(|name| values.record.get(name));
            texts.any(|text| text.to_lowercase().contains(query))
        };
        self.query.as_ref().is_none_or(is_found)
            && (self.groups.is_empty() || self.groups.iter().any(holds))
    }
}

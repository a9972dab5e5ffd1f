//! Reading fees by id or in order, with a choice of what comes with them.

use std::collections::HashSet;

use serde::Serialize;

use super::association::Identified;
use super::batch::{self, MAX_BATCH};
use super::page::fetch_page;
use super::{BatchOutcome, Cursor, Fee, FeeId, ObjectType, Page, property};
use crate::shared::call::{CallFuture, awaitable};
use crate::shared::paging::{PageQuery, list};
use crate::shared::request_builder::RequestBuilder;
use crate::{Call, Error, Result};

const MAX_PAGE: u32 = 100;
/// The most that a page or a batch holds when it has history.
const MAX_WITH_HISTORY: u8 = 50;

/// What a read brings, in the shape of a batch read's body.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
struct Selection {
    properties: Vec<String>,
    properties_with_history: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    associations: Vec<String>,
    #[serde(skip)]
    archived: bool,
}

/// HubSpot returns none of these unless it is asked.
pub(super) fn usual_properties() -> Vec<String> {
    [property::LABEL, property::TYPE, property::VALUE].map(String::from).into()
}

pub(super) fn add_names(list: &mut Vec<String>, names: impl IntoIterator<Item: Into<String>>) {
    for name in names.into_iter().map(Into::into) {
        if !list.contains(&name) {
            list.push(name);
        }
    }
}

impl Selection {
    fn new() -> Self {
        Self {
            properties: usual_properties(),
            properties_with_history: Vec::new(),
            associations: Vec::new(),
            archived: false,
        }
    }

    fn has_history(&self) -> bool {
        !self.properties_with_history.is_empty()
    }

    fn lists(&self) -> [(&'static str, &[String]); 3] {
        [
            ("properties", &self.properties),
            ("propertiesWithHistory", &self.properties_with_history),
            ("associations", &self.associations),
        ]
    }

    /// A comma would make two names of one in a query, and an unknown name in a body.
    fn check(&self) -> Result<()> {
        let mut names = self.lists().into_iter().flat_map(|(_, names)| names);
        match names.find(|name| name.is_empty() || name.contains(',')) {
            Some(name) => Err(Error::invalid(format!("the name {name:?} is empty or has a comma"))),
            None => Ok(()),
        }
    }

    /// `request` with the selection checked, and with the part that is always in the query.
    fn start(&self, request: &RequestBuilder) -> RequestBuilder {
        request.clone().require(self.check()).query_if("archived", self.archived.then_some(true))
    }

    /// `request` with the whole selection in its query.
    fn in_query(&self, request: &RequestBuilder) -> RequestBuilder {
        let lists = self.lists().into_iter().filter(|(_, names)| !names.is_empty());
        lists.fold(self.start(request), |request, (key, names)| request.query(key, names.join(",")))
    }
}

macro_rules! selecting {
    ($($name:ident),*) => {$(
        impl $name {
            /// Brings these properties as well as the label, type and value.
            pub fn properties(mut self, names: impl IntoIterator<Item: Into<String>>) -> Self {
                add_names(&mut self.selection.properties, names);
                self
            }

            /// Brings the history of these properties.
            pub fn history(mut self, names: impl IntoIterator<Item: Into<String>>) -> Self {
                add_names(&mut self.selection.properties_with_history, names);
                self
            }

            /// Brings the ids of the associated records of these types.
            pub fn associations(mut self, types: impl IntoIterator<Item = ObjectType>) -> Self {
                let names = types.into_iter().map(|object_type| object_type.to_string());
                add_names(&mut self.selection.associations, names);
                self
            }

            /// Looks among archived fees. A list then has no others, but HubSpot may answer a read
            /// by id with a live fee, so check [`Fee::archived`].
            pub fn archived(mut self, archived: bool) -> Self {
                self.selection.archived = archived;
                self
            }
        }
    )*};
}
selecting!(Get, List, GetMany);

/// A request for one fee. Await it for the [`Fee`].
#[derive(Clone, Debug)]
#[must_use = "a request does nothing until it is awaited"]
pub struct Get {
    request: RequestBuilder,
    selection: Selection,
}

impl Get {
    pub(super) fn new(request: RequestBuilder) -> Self {
        Self { request, selection: Selection::new() }
    }

    fn call(&self) -> Call<Fee> {
        self.selection.in_query(&self.request).returns(|fee| fee)
    }
}

awaitable!(Get => Fee);

/// A request for all fees. Await it for one [`Page`], or [`stream`](Self::stream) every fee.
#[derive(Clone, Debug)]
#[must_use = "a list does nothing until it is awaited or streamed"]
pub struct List {
    request: RequestBuilder,
    selection: Selection,
    page: PageQuery<Cursor>,
}

impl List {
    pub(super) fn new(request: RequestBuilder) -> Self {
        Self { request, selection: Selection::new(), page: PageQuery::FIRST }
    }

    fn fetch(&self, page: &PageQuery<Cursor>) -> Call<Page<Fee>> {
        let max = if self.selection.has_history() { MAX_WITH_HISTORY.into() } else { MAX_PAGE };
        fetch_page(self.selection.in_query(&self.request), page, max)
    }
}

list! {
    [] List => Page<Fee>;
    example "hubspot", "client.fees().list()";
    /// The size of a page: from 1 to 100, or to 50 with history. Default: the most.
    limit;
}

/// A request for any number of fees by id. Await it for a [`BatchOutcome`].
///
/// It asks for each id once, 100 to a request or 50 with history. HubSpot's pages disagree on
/// whether a batch read brings associations, so do not take their absence here as proof.
#[derive(Clone, Debug)]
#[must_use = "a request does nothing until it is awaited"]
pub struct GetMany {
    request: RequestBuilder,
    selection: Selection,
    ids: Vec<Identified<FeeId>>,
}

impl GetMany {
    pub(super) fn new(request: RequestBuilder, ids: &[FeeId]) -> Self {
        let mut seen = HashSet::new();
        let ids = ids.iter().filter(|id| seen.insert(*id)).map(|id| Identified { id: id.clone() });
        Self { request, selection: Selection::new(), ids: ids.collect() }
    }

    fn chunk(&self, inputs: &[Identified<FeeId>]) -> Call<BatchOutcome> {
        #[derive(Serialize)]
        struct Body<'a> {
            inputs: &'a [Identified<FeeId>],
            #[serde(flatten)]
            selection: &'a Selection,
        }

        self.selection
            .start(&self.request)
            .json(&Body { inputs, selection: &self.selection })
            .decode_with(batch::outcome(inputs.len()))
    }
}

impl IntoFuture for GetMany {
    type Output = Result<BatchOutcome>;
    type IntoFuture = CallFuture<BatchOutcome>;

    fn into_future(self) -> Self::IntoFuture {
        Box::pin(async move {
            let size =
                if self.selection.has_history() { MAX_WITH_HISTORY.into() } else { MAX_BATCH };
            let mut outcome = BatchOutcome::default();
            for inputs in self.ids.chunks(size) {
                outcome.absorb(self.chunk(inputs).await?);
            }
            Ok(outcome)
        })
    }
}

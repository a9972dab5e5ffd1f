//! Reading fees by id or in order, with a choice of what comes with them.

use std::collections::HashSet;

use http::Method;
use serde::Serialize;

use super::association::Identified;
use super::batch::{self, MAX_BATCH};
use super::fees::{ALL, ONE};
use super::page::Results;
use super::{BatchOutcome, Cursor, Fee, FeeId, ObjectType, Page, property};
use crate::shared::call::{Pending, awaitable};
use crate::shared::endpoint::{Endpoint, Repeat};
use crate::shared::executor::Executor;
use crate::shared::paging::check_page_size;
use crate::{Call, Error, ItemStream, Result};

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

    fn start(&self, method: Method, route: &'static str, ids: &[&str]) -> Endpoint {
        Endpoint::new(method, route, ids)
            .require(self.check())
            .query_if("archived", self.archived.then_some(true))
    }

    fn get(&self, route: &'static str, ids: &[&str]) -> Endpoint {
        let lists = self.lists().into_iter().filter(|(_, names)| !names.is_empty());
        lists.fold(self.start(Method::GET, route, ids), |endpoint, (key, names)| {
            endpoint.query(key, names.join(","))
        })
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

            /// Looks among archived fees, and no others.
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
    executor: Executor,
    selection: Selection,
    id: FeeId,
}

impl Get {
    pub(super) fn new(executor: &Executor, id: &FeeId) -> Self {
        Self { executor: executor.clone(), selection: Selection::new(), id: id.clone() }
    }

    fn call(&self) -> Call<Fee> {
        self.executor.call(self.selection.get(ONE, &[self.id.as_str()]).returns(|fee| fee))
    }
}

awaitable!(Get => Fee);

/// A request for all fees. Await it for one [`Page`], or [`stream`](Self::stream) every fee.
#[derive(Clone, Debug)]
#[must_use = "a list does nothing until it is awaited or streamed"]
pub struct List {
    executor: Executor,
    selection: Selection,
    limit: Option<u32>,
    after: Option<Cursor>,
}

impl List {
    pub(super) fn new(executor: &Executor) -> Self {
        Self { executor: executor.clone(), selection: Selection::new(), limit: None, after: None }
    }

    /// The size of a page: from 1 to 100, or to 50 with history. Default: the most.
    pub fn limit(mut self, limit: u32) -> Self {
        self.limit = Some(limit);
        self
    }

    /// Starts at an earlier page's [`next`](Page::next).
    pub fn after(mut self, cursor: Cursor) -> Self {
        self.after = Some(cursor);
        self
    }

    /// Every fee from here to the end of the list.
    pub fn stream(mut self) -> ItemStream<Fee> {
        ItemStream::paged(self.after.take(), move |cursor| {
            self.after = cursor;
            self.call().map(|page| (page.items, page.next))
        })
    }

    fn call(&self) -> Call<Page<Fee>> {
        let max = if self.selection.has_history() { MAX_WITH_HISTORY.into() } else { MAX_PAGE };
        let limit = self.limit.unwrap_or(max);
        let endpoint = self.selection.get(ALL, &[]).require(check_page_size(limit, max));
        let endpoint = endpoint.query("limit", limit).query_if("after", self.after.as_ref());
        self.executor.call(endpoint.returns(Results::into_page))
    }
}

awaitable!(List => Page<Fee>);

/// A request for any number of fees by id. Await it for a [`BatchOutcome`].
///
/// It asks for each id once, 100 to a request or 50 with history. HubSpot's pages disagree on
/// whether a batch read brings associations, so do not take their absence here as proof.
#[derive(Clone, Debug)]
#[must_use = "a request does nothing until it is awaited"]
pub struct GetMany {
    executor: Executor,
    selection: Selection,
    ids: Vec<Identified<FeeId>>,
}

impl GetMany {
    pub(super) fn new(executor: &Executor, ids: &[FeeId]) -> Self {
        let mut seen = HashSet::new();
        let ids = ids.iter().filter(|id| seen.insert(*id)).map(|id| Identified { id: id.clone() });
        Self { executor: executor.clone(), selection: Selection::new(), ids: ids.collect() }
    }

    fn chunk(&self, inputs: &[Identified<FeeId>]) -> Call<BatchOutcome> {
        #[derive(Serialize)]
        struct Body<'a> {
            inputs: &'a [Identified<FeeId>],
            #[serde(flatten)]
            selection: &'a Selection,
        }

        let endpoint = self.selection.start(Method::POST, "/crm/v3/objects/fees/batch/read", &[]);
        let endpoint = endpoint.json(&Body { inputs, selection: &self.selection });
        self.executor.call(endpoint.repeat(Repeat::Read).decode_with(batch::outcome(inputs.len())))
    }
}

impl IntoFuture for GetMany {
    type Output = Result<BatchOutcome>;
    type IntoFuture = Pending<BatchOutcome>;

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

//! Reading records by id or in order, with a choice of what comes with them.

use std::collections::HashSet;
use std::marker::PhantomData;

use serde::Serialize;

use super::association::Identified;
use super::batch::{self, MAX_BATCH};
use super::page::fetch_page;
use super::{BatchOutcome, Cursor, Fee, ObjectType, Page, Record};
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

pub(super) fn add_names(list: &mut Vec<String>, names: impl IntoIterator<Item: Into<String>>) {
    for name in names.into_iter().map(Into::into) {
        if !list.contains(&name) {
            list.push(name);
        }
    }
}

impl Selection {
    fn new(properties: &[&str]) -> Self {
        Self {
            properties: properties.iter().map(ToString::to_string).collect(),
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
        impl<R: Record> $name<R> {
            /// Brings these properties as well as those that every read of the type brings.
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

            /// Looks among archived records. A list then has no others, but HubSpot may answer a
            /// read by id with a live record, so check its [`archived`](Fee::archived).
            pub fn archived(mut self, archived: bool) -> Self {
                self.selection.archived = archived;
                self
            }
        }
    )*};
}
selecting!(Get, List, GetMany);

/// A request for one record. Await it for the record.
#[derive(Clone, Debug)]
#[must_use = "a request does nothing until it is awaited"]
pub struct Get<R = Fee> {
    request: RequestBuilder,
    selection: Selection,
    record: PhantomData<fn() -> R>,
}

impl<R: Record> Get<R> {
    pub(super) fn new(request: RequestBuilder, properties: &[&str]) -> Self {
        Self { request, selection: Selection::new(properties), record: PhantomData }
    }

    fn call(&self) -> Call<R> {
        self.selection.in_query(&self.request).returns(|record| record)
    }
}

awaitable!([R: Record] Get<R> => R);

/// A request for all records of a type. Await it for one [`Page`], or [`stream`](Self::stream) them.
#[derive(Clone, Debug)]
#[must_use = "a list does nothing until it is awaited or streamed"]
pub struct List<R = Fee> {
    request: RequestBuilder,
    selection: Selection,
    page: PageQuery<Cursor>,
    record: PhantomData<fn() -> R>,
}

impl<R: Record> List<R> {
    pub(super) fn new(request: RequestBuilder) -> Self {
        let selection = Selection::new(R::PROPERTIES);
        Self { request, selection, page: PageQuery::FIRST, record: PhantomData }
    }

    fn fetch(&self, page: &PageQuery<Cursor>) -> Call<Page<R>> {
        let max = if self.selection.has_history() { MAX_WITH_HISTORY.into() } else { MAX_PAGE };
        fetch_page(self.selection.in_query(&self.request), page, max)
    }
}

list! {
    [R: Record] List<R> => Page<R>;
    example "hubspot", "client.fees().list()";
    /// The size of a page: from 1 to 100, or to 50 with history. Default: the most.
    limit;
}

/// A request for any number of records by id. Await it for a [`BatchOutcome`].
///
/// It asks for each id once, 100 to a request or 50 with history. HubSpot's pages disagree on
/// whether a batch read brings associations, so do not take their absence here as proof.
#[derive(Clone, Debug)]
#[must_use = "a request does nothing until it is awaited"]
pub struct GetMany<R: Record = Fee> {
    request: RequestBuilder,
    selection: Selection,
    ids: Vec<Identified<R::Id>>,
}

impl<R: Record> GetMany<R> {
    pub(super) fn new(request: RequestBuilder, ids: &[R::Id]) -> Self {
        let mut seen = HashSet::new();
        let ids = ids.iter().filter(|id| seen.insert(*id)).map(|id| Identified { id: id.clone() });
        Self { request, selection: Selection::new(R::PROPERTIES), ids: ids.collect() }
    }

    fn chunk(&self, inputs: &[Identified<R::Id>]) -> Call<BatchOutcome<R, R::Id>> {
        #[derive(Serialize)]
        struct Body<'a, Id> {
            inputs: &'a [Identified<Id>],
            #[serde(flatten)]
            selection: &'a Selection,
        }

        self.selection
            .start(&self.request)
            .json(&Body { inputs, selection: &self.selection })
            .decode_with(batch::records(inputs.len()))
    }
}

impl<R: Record> IntoFuture for GetMany<R> {
    type Output = Result<BatchOutcome<R, R::Id>>;
    type IntoFuture = CallFuture<BatchOutcome<R, R::Id>>;

    fn into_future(self) -> Self::IntoFuture {
        Box::pin(async move {
            let size =
                if self.selection.has_history() { MAX_WITH_HISTORY.into() } else { MAX_BATCH };
            let mut outcome = BatchOutcome::empty();
            for inputs in self.ids.chunks(size) {
                outcome.absorb(self.chunk(inputs).await?);
            }
            Ok(outcome)
        })
    }
}

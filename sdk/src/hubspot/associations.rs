//! The operations on associations.

use std::marker::PhantomData;

use http::Method;
use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::association::Identified;
use super::batch::Answer;
use super::dialect::vendor_errors;
use super::page::Results;
use super::{
    Association, AssociationLabel, AssociationType, Cursor, FeeId, Link, ObjectId, ObjectRef,
    ObjectType, Page,
};
use crate::shared::call::awaitable;
use crate::shared::endpoint::{Endpoint, Repeat};
use crate::shared::executor::Executor;
use crate::shared::json::{self, Malformed};
use crate::shared::paging::check_page_size;
use crate::{Call, Error, ItemStream, RawResponse};

const PAIR: &str = "/crm/v4/objects/fees/{id}/associations/{toType}/{toId}";
const MAX_PAGE: u32 = 500;

/// The operations on the links between fees and other records, from
/// [`Client::associations`](super::Client::associations). All are safe to repeat.
#[derive(Clone, Debug)]
pub struct Associations(pub(super) Executor);

impl Associations {
    /// Adds a fee to a record, with no label, and gives both directions:
    /// `PUT /crm/v4/objects/fees/{id}/associations/default/{toType}/{toId}`.
    pub fn create_default(&self, fee: &FeeId, to: &ObjectRef) -> Call<Vec<Link>> {
        let route = "/crm/v4/objects/fees/{id}/associations/default/{toType}/{toId}";
        self.0.call(pair(Method::PUT, route, fee, to).decode_with(links))
    }

    /// Adds a fee to a record under these types, and gives the pair's labels:
    /// `PUT /crm/v4/objects/fees/{id}/associations/{toType}/{toId}`.
    ///
    /// Expect these to replace the pair's labels: to add one, send those that it has as well.
    pub fn create(
        &self,
        fee: &FeeId,
        to: &ObjectRef,
        types: &[AssociationType],
    ) -> Call<Vec<String>> {
        #[derive(Deserialize)]
        struct Created {
            labels: Option<Vec<String>>,
        }

        let has_a_type = match types {
            [] => Err(Error::invalid("an association needs a type; `create_default` needs none")),
            _ => Ok(()),
        };
        let endpoint = pair(Method::PUT, PAIR, fee, to).require(has_a_type).json(&types);
        self.0.call(endpoint.returns(|created: Created| created.labels.unwrap_or_default()))
    }

    /// Lists a fee's records of one type: `GET /crm/v4/objects/fees/{id}/associations/{toType}`.
    pub fn list(&self, fee: &FeeId, to: &ObjectType) -> AssociationList<ObjectId> {
        AssociationList::new(&self.0, ["fees", fee.as_str(), to.as_str()])
    }

    /// Lists a record's fees: `GET /crm/v4/objects/{type}/{id}/associations/fees`.
    pub fn list_fees(&self, of: &ObjectRef) -> AssociationList<FeeId> {
        AssociationList::new(&self.0, [of.object_type.as_str(), of.id.as_str(), "fees"])
    }

    /// Takes a fee off a record, under every type:
    /// `DELETE /crm/v4/objects/fees/{id}/associations/{toType}/{toId}`.
    pub fn remove(&self, fee: &FeeId, from: &ObjectRef) -> Call<()> {
        self.0.call(pair(Method::DELETE, PAIR, fee, from))
    }

    /// Removes one type of association from a pair:
    /// `DELETE /crm/v3/objects/fees/{id}/associations/{toType}/{toId}/{typeId}`.
    ///
    /// Expect the default type to take the labels with it, and so the fee off the record.
    pub fn remove_type(&self, fee: &FeeId, from: &ObjectRef, kind: &AssociationType) -> Call<()> {
        let route = "/crm/v3/objects/fees/{id}/associations/{toType}/{toId}/{typeId}";
        let type_id = kind.type_id.to_string();
        let ids = [fee.as_str(), from.object_type.as_str(), from.id.as_str(), &type_id];
        self.0.call(Endpoint::new(Method::DELETE, route, &ids).repeat(Repeat::Safe))
    }

    /// The types that lead from a fee to such a record:
    /// `GET /crm/v4/associations/fees/{toType}/labels`.
    pub fn labels_to(&self, to: &ObjectType) -> Call<Vec<AssociationLabel>> {
        self.labels("fees", to.as_str())
    }

    /// The types that lead from such a record to a fee:
    /// `GET /crm/v4/associations/{fromType}/fees/labels`.
    pub fn labels_from(&self, from: &ObjectType) -> Call<Vec<AssociationLabel>> {
        self.labels(from.as_str(), "fees")
    }

    fn labels(&self, from: &str, to: &str) -> Call<Vec<AssociationLabel>> {
        let route = "/crm/v4/associations/{fromType}/{toType}/labels";
        let endpoint = Endpoint::new(Method::GET, route, &[from, to]);
        self.0.call(endpoint.returns(|answer: Results<_>| answer.results))
    }
}

fn pair(method: Method, route: &'static str, fee: &FeeId, other: &ObjectRef) -> Endpoint {
    let ids = [fee.as_str(), other.object_type.as_str(), other.id.as_str()];
    Endpoint::new(method, route, &ids).repeat(Repeat::Safe)
}

/// The answer is a batch's, so it can hold a failure under a 2xx.
fn links(response: &RawResponse) -> Result<Vec<Link>, Malformed> {
    #[derive(Deserialize)]
    #[serde(rename_all = "camelCase")]
    struct Made {
        from: Identified<ObjectId>,
        to: Identified<ObjectId>,
        association_spec: AssociationType,
    }

    let answer: Answer<Made> = json::decode(response.body())?;
    let made = answer.results.unwrap_or_default();
    if made.is_empty() || !answer.errors.is_empty() {
        let cause = answer.errors.iter().flat_map(vendor_errors).find_map(|error| error.message);
        let cause = cause.unwrap_or_else(|| "no reason was given".to_owned());
        return Err(Malformed::new(format!("the association was not confirmed: {cause}")));
    }
    Ok(made
        .into_iter()
        .map(|made| Link::new(made.from.id, made.to.id, made.association_spec))
        .collect())
}

/// A request for associations. Await it for one [`Page`], or [`stream`](Self::stream) them all.
#[derive(Clone, Debug)]
#[must_use = "a list does nothing until it is awaited or streamed"]
pub struct AssociationList<Id> {
    executor: Executor,
    path: [String; 3],
    limit: u32,
    after: Option<Cursor>,
    id: PhantomData<fn() -> Id>,
}

impl<Id: DeserializeOwned + Send + 'static> AssociationList<Id> {
    fn new(executor: &Executor, path: [&str; 3]) -> Self {
        let (executor, path) = (executor.clone(), path.map(str::to_owned));
        Self { executor, path, limit: MAX_PAGE, after: None, id: PhantomData }
    }

    /// The size of a page, from 1 to 500. Default: 500.
    pub fn limit(mut self, limit: u32) -> Self {
        self.limit = limit;
        self
    }

    /// Starts at an earlier page's [`next`](Page::next).
    pub fn after(mut self, cursor: Cursor) -> Self {
        self.after = Some(cursor);
        self
    }

    /// Every association from here to the end of the list.
    pub fn stream(mut self) -> ItemStream<Association<Id>> {
        ItemStream::paged(self.after.take(), move |cursor| {
            self.after = cursor;
            self.call().map(|page| (page.items, page.next))
        })
    }

    fn call(&self) -> Call<Page<Association<Id>>> {
        let route = "/crm/v4/objects/{fromType}/{id}/associations/{toType}";
        let endpoint = Endpoint::new(Method::GET, route, &self.path.each_ref().map(String::as_str))
            .require(check_page_size(self.limit, MAX_PAGE))
            .query("limit", self.limit)
            .query_if("after", self.after.as_ref());
        self.executor.call(endpoint.returns(Results::into_page))
    }
}

awaitable!([Id: DeserializeOwned + Send + 'static] AssociationList<Id> => Page<Association<Id>>);

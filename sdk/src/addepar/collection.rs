//! The nine operations that fees and schedules have in common.

use std::fmt;
use std::marker::PhantomData;

use http::Method;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::document::{Data, Identifier, Included, Linkage, Resource, written_ids};
use super::list::{List, MAX_PAGE_SIZE, list};
use crate::shared::endpoint::{Endpoint, Repeat};
use crate::shared::executor::Executor;
use crate::shared::json::{self, Malformed};
use crate::{Call, Error, RawResponse, Result};

const MAX_BATCH: usize = 500;

/// Something that can be sent to create or replace a resource.
pub(super) trait Writable {
    fn to_resource(&self) -> Result<impl Serialize>;
}

#[derive(Clone)]
pub(super) struct Collection<R> {
    pub(super) executor: Executor,
    resource: PhantomData<R>,
}

type RelatedId<R> = <<R as Resource>::Related as Resource>::Id;

impl<R> Collection<R> {
    pub(super) fn new(executor: &Executor) -> Self {
        Self { executor: executor.clone(), resource: PhantomData }
    }
}

impl<R> fmt::Debug for Collection<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.executor.fmt(f)
    }
}

impl<R: Resource> Collection<R> {
    pub(super) fn list(&self, include_related: bool) -> List<R, R::Related> {
        let include = include_related.then_some(R::Related::TYPE);
        list::<R>(&self.executor, R::ROUTES.all, None, include).limit(MAX_PAGE_SIZE)
    }

    pub(super) fn related(
        &self,
        id: &R::Id,
    ) -> List<R::Related, <R::Related as Resource>::Related> {
        list::<R::Related>(&self.executor, R::ROUTES.related, Some(id.as_ref()), None)
    }

    pub(super) fn get(&self, id: &R::Id) -> Call<R> {
        self.executor.call(Self::one(Method::GET, id).returns(|answer: Data<R>| answer.data))
    }

    pub(super) fn get_with_related(&self, id: &R::Id) -> Call<(R, Vec<R::Related>)> {
        #[derive(Deserialize)]
        struct Answer<R> {
            data: R,
            #[serde(default)]
            included: Included,
        }

        let endpoint = Self::one(Method::GET, id).query("include", R::Related::TYPE);
        self.executor.call(endpoint.decode_with(|response| {
            let answer: Answer<R> = json::decode(response.body())?;
            Ok((answer.data, answer.included.decode()?))
        }))
    }

    pub(super) fn related_ids(&self, id: &R::Id) -> Call<Vec<RelatedId<R>>> {
        let ids =
            |answer: Data<Vec<Identifier<_>>>| answer.data.into_iter().map(|e| e.id).collect();
        self.executor.call(Self::relationship(Method::GET, id).returns(ids))
    }

    pub(super) fn create(&self, item: &impl Writable) -> Call<R::Id> {
        let endpoint = Self::batch(Method::POST, std::slice::from_ref(item));
        self.executor.call(endpoint.decode_with(only_id))
    }

    pub(super) fn create_many(&self, items: &[impl Writable]) -> Call<Vec<R::Id>> {
        self.executor.call(Self::batch(Method::POST, items).decode_with(id_for_each(items.len())))
    }

    pub(super) fn replace(&self, id: &R::Id, item: &impl Writable) -> Call<R::Id> {
        let endpoint = with_data(Self::one(Method::PUT, id), item.to_resource());
        self.executor.call(endpoint.repeat(Repeat::Safe).decode_with(only_id))
    }

    pub(super) fn replace_many(&self, items: &[impl Writable]) -> Call<Vec<R::Id>> {
        let endpoint = Self::batch(Method::PUT, items).repeat(Repeat::Safe);
        self.executor.call(endpoint.decode_with(id_for_each(items.len())))
    }

    pub(super) fn delete(&self, id: &R::Id) -> Call<()> {
        self.executor.call(Self::one(Method::DELETE, id).repeat(Repeat::UntilGone))
    }

    /// A 404 on a repeat stays an error: one id may never have existed, and then none is deleted.
    pub(super) fn delete_many(&self, ids: &[R::Id]) -> Call<()> {
        let endpoint = Self::all(Method::DELETE, ids.len()).json(&Linkage::to::<R>(ids));
        self.executor.call(endpoint.repeat(Repeat::Safe))
    }

    pub(super) fn relationship(method: Method, id: &R::Id) -> Endpoint {
        Endpoint::new(method, R::ROUTES.relationship, &[id.as_ref()])
    }

    fn one(method: Method, id: &R::Id) -> Endpoint {
        Endpoint::new(method, R::ROUTES.one, &[id.as_ref()])
    }

    /// A batch is never split, because that would make it no longer all or nothing.
    fn all(method: Method, count: usize) -> Endpoint {
        let size = if (1..=MAX_BATCH).contains(&count) {
            Ok(())
        } else {
            Err(Error::invalid(format!("a batch takes 1 to {MAX_BATCH} {}, not {count}", R::TYPE)))
        };
        Endpoint::new(method, R::ROUTES.all, &[]).require(size)
    }

    fn batch(method: Method, items: &[impl Writable]) -> Endpoint {
        let resources: Result<Vec<_>> = items.iter().map(Writable::to_resource).collect();
        with_data(Self::all(method, items.len()), resources)
    }
}

fn with_data(endpoint: Endpoint, data: Result<impl Serialize>) -> Endpoint {
    match data {
        Ok(data) => endpoint.json(&Data { data }),
        Err(error) => endpoint.require(Err(error)),
    }
}

fn only_id<Id: DeserializeOwned>(response: &RawResponse) -> Result<Id, Malformed> {
    let ids = written_ids(response.body())?;
    <[Id; 1]>::try_from(ids).map(|[id]| id).map_err(|ids| miscounted(ids.len(), 1))
}

fn id_for_each<Id: DeserializeOwned>(
    sent: usize,
) -> impl FnOnce(&RawResponse) -> Result<Vec<Id>, Malformed> {
    move |response| {
        let ids = written_ids(response.body())?;
        if ids.len() == sent { Ok(ids) } else { Err(miscounted(ids.len(), sent)) }
    }
}

fn miscounted(received: usize, sent: usize) -> Malformed {
    Malformed::new(format!("{received} ids came back for {sent} sent")).under("data")
}

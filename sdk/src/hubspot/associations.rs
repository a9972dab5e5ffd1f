//! The operations on one fee's associations.

use std::marker::PhantomData;

use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::association::DefaultLink;
use super::batch::Answer;
use super::conventions::first_message;
use super::doctest::with_sandbox;
use super::page::{Results, fetch_page};
use super::{
    Association, AssociationLabel, AssociationType, Cursor, FeeId, Link, ObjectId, ObjectRef,
    ObjectType, Page,
};
use crate::shared::executor::Executor;
use crate::shared::json::{self, DecodeError};
use crate::shared::operation::{Operation, operations};
use crate::shared::paging::{PageQuery, list};
use crate::shared::request_builder::RequestBuilder;
use crate::{Call, Error, RawResponse};

operations! {
    CREATE_DEFAULT: PUT "/crm/v4/objects/fees/{id}/associations/default/{toType}/{toId}", Idempotent;
    CREATE: PUT "/crm/v4/objects/fees/{id}/associations/{toType}/{toId}", Idempotent;
    LIST: GET "/crm/v4/objects/{fromType}/{id}/associations/{toType}", ReadOnly;
    REMOVE: DELETE "/crm/v4/objects/fees/{id}/associations/{toType}/{toId}", Idempotent;
    REMOVE_TYPE: DELETE "/crm/v3/objects/fees/{id}/associations/{toType}/{toId}/{typeId}", Idempotent;
    LABELS: GET "/crm/v4/associations/{fromType}/{toType}/labels", ReadOnly;
}

const MAX_PAGE: u32 = 500;

/// The operations on the links between records, from
/// [`Client::associations`](super::Client::associations). All are safe to repeat.
///
/// The `_many` operations are batches, and work between any two types of record. The rest are for
/// fees.
#[derive(Clone, Debug)]
pub struct Associations {
    pub(super) executor: Executor,
}

impl Associations {
    /// Adds a fee to a record, with no label, and gives both directions:
    /// `PUT /crm/v4/objects/fees/{id}/associations/default/{toType}/{toId}`.
    ///
    /// It is retried.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let (fee, quote) = (FeeId::new("512"), ObjectRef::quote("123456"));
    /// let links = client.associations().create_default(&fee, &quote).await?;
    /// assert_eq!(links[0].association_type, AssociationType::FEE_TO_QUOTE);
    /// # Ok(()) }
    /// ```
    pub fn create_default(&self, fee: &FeeId, to: &ObjectRef) -> Call<Vec<Link>> {
        self.request_for_pair(CREATE_DEFAULT, fee, to).decode_with(links)
    }

    /// Adds a fee to a record under these types, and gives the pair's labels:
    /// `PUT /crm/v4/objects/fees/{id}/associations/{toType}/{toId}`.
    ///
    /// Expect these to replace the pair's labels: to add one, send those that it has as well.
    ///
    /// It is retried.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let (fee, quote) = (FeeId::new("512"), ObjectRef::quote("123456"));
    /// let types = [AssociationType::FEE_TO_QUOTE];
    /// let labels = client.associations().create(&fee, &quote, &types).await?;
    /// assert!(labels.is_empty()); // The default type has no label.
    /// # Ok(()) }
    /// ```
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
        self.request_for_pair(CREATE, fee, to)
            .require(has_a_type)
            .json(&types)
            .returns(|created: Created| created.labels.unwrap_or_default())
    }

    /// Lists a fee's records of one type: `GET /crm/v4/objects/fees/{id}/associations/{toType}`.
    ///
    /// It is retried.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let (fee, quote) = (FeeId::new("512"), ObjectRef::quote("123456"));
    /// # client.associations().create_default(&fee, &quote).await?;
    /// let quotes = client.associations().list(&fee, &ObjectType::Quote).await?;
    /// assert_eq!(quotes.items[0].id, quote.id);
    /// # Ok(()) }
    /// ```
    pub fn list(&self, fee: &FeeId, to: &ObjectType) -> AssociationList<ObjectId> {
        AssociationList::new(self.executor.request(LIST, ["fees", fee.as_str(), to.as_str()]))
    }

    /// Lists a record's fees: `GET /crm/v4/objects/{type}/{id}/associations/fees`.
    ///
    /// It is retried.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let (fee, quote) = (FeeId::new("512"), ObjectRef::quote("123456"));
    /// # client.associations().create_default(&fee, &quote).await?;
    /// let fees = client.associations().list_fees(&quote).await?;
    /// assert!(fees.items.iter().any(|link| link.id == fee));
    /// # Ok(()) }
    /// ```
    pub fn list_fees(&self, of: &ObjectRef) -> AssociationList<FeeId> {
        let ids = [of.object_type.as_str(), of.id.as_str(), "fees"];
        AssociationList::new(self.executor.request(LIST, ids))
    }

    /// Takes a fee off a record, under every type:
    /// `DELETE /crm/v4/objects/fees/{id}/associations/{toType}/{toId}`.
    ///
    /// It is retried.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let (fee, quote) = (FeeId::new("512"), ObjectRef::quote("123456"));
    /// # client.associations().create_default(&fee, &quote).await?;
    /// client.associations().remove(&fee, &quote).await?;
    /// assert!(client.associations().list(&fee, &ObjectType::Quote).await?.items.is_empty());
    /// # Ok(()) }
    /// ```
    pub fn remove(&self, fee: &FeeId, from: &ObjectRef) -> Call<()> {
        self.request_for_pair(REMOVE, fee, from).returns_nothing()
    }

    /// Removes one type of association from a pair:
    /// `DELETE /crm/v3/objects/fees/{id}/associations/{toType}/{toId}/{typeId}`.
    ///
    /// Expect the default type to take the labels with it, and so the fee off the record.
    ///
    /// It is retried.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let (fee, quote) = (FeeId::new("512"), ObjectRef::quote("123456"));
    /// # client.associations().create_default(&fee, &quote).await?;
    /// client.associations().remove_type(&fee, &quote, &AssociationType::FEE_TO_QUOTE).await?;
    /// assert!(client.associations().list(&fee, &ObjectType::Quote).await?.items.is_empty());
    /// # Ok(()) }
    /// ```
    pub fn remove_type(&self, fee: &FeeId, from: &ObjectRef, kind: &AssociationType) -> Call<()> {
        let type_id = kind.type_id.to_string();
        let ids = [fee.as_str(), from.object_type.as_str(), from.id.as_str(), &type_id];
        self.executor.request(REMOVE_TYPE, ids).returns_nothing()
    }

    /// The types that lead from a fee to such a record:
    /// `GET /crm/v4/associations/fees/{toType}/labels`.
    ///
    /// It is retried.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let labels = client.associations().labels_to(&ObjectType::Invoice).await?;
    /// assert_eq!(labels[0].to_type(), AssociationType::FEE_TO_INVOICE);
    /// # Ok(()) }
    /// ```
    pub fn labels_to(&self, to: &ObjectType) -> Call<Vec<AssociationLabel>> {
        self.labels("fees", to.as_str())
    }

    /// The types that lead from such a record to a fee:
    /// `GET /crm/v4/associations/{fromType}/fees/labels`.
    ///
    /// It is retried.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let labels = client.associations().labels_from(&ObjectType::Invoice).await?;
    /// assert_eq!(labels[0].to_type(), AssociationType::INVOICE_TO_FEE);
    /// # Ok(()) }
    /// ```
    pub fn labels_from(&self, from: &ObjectType) -> Call<Vec<AssociationLabel>> {
        self.labels(from.as_str(), "fees")
    }

    fn labels(&self, from: &str, to: &str) -> Call<Vec<AssociationLabel>> {
        self.executor.request(LABELS, [from, to]).returns(|answer: Results<_>| answer.results)
    }

    fn request_for_pair(
        &self,
        operation: Operation<3>,
        fee: &FeeId,
        other: &ObjectRef,
    ) -> RequestBuilder {
        self.executor
            .request(operation, [fee.as_str(), other.object_type.as_str(), other.id.as_str()])
    }
}

/// The answer is a batch's, so it can hold a failure under a 2xx.
fn links(response: &RawResponse) -> Result<Vec<Link>, DecodeError> {
    let Answer::<DefaultLink> { results, errors, .. } = json::decode(response.body())?;
    if results.is_empty() || !errors.is_empty() {
        let cause = first_message(&errors);
        return Err(DecodeError::new(format!("the association was not confirmed: {cause}")));
    }
    Ok(results.into_iter().map(DefaultLink::into_link).collect())
}

/// A request for associations. Await it for one [`Page`], or [`stream`](Self::stream) them all.
#[derive(Clone, Debug)]
#[must_use = "a list does nothing until it is awaited or streamed"]
pub struct AssociationList<Id> {
    request: RequestBuilder,
    page: PageQuery<Cursor>,
    id: PhantomData<fn() -> Id>,
}

impl<Id: DeserializeOwned + Send + 'static> AssociationList<Id> {
    fn new(request: RequestBuilder) -> Self {
        Self { request, page: PageQuery::FIRST, id: PhantomData }
    }

    fn fetch(&self, page: &PageQuery<Cursor>) -> Call<Page<Association<Id>>> {
        fetch_page(self.request.clone(), page, MAX_PAGE)
    }
}

list! {
    [Id: DeserializeOwned + Send + 'static] AssociationList<Id> => Page<Association<Id>>;
    example "hubspot", "client.associations().list_fees(&feekit::hubspot::ObjectRef::quote(\"7\"))";
    /// The size of a page, from 1 to 500. Default: 500.
    limit;
}

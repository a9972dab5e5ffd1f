//! The operations on records, which are the same for every type.

use std::marker::PhantomData;

use serde::Serialize;

use super::association::Identified;
use super::batch::{self, Inputs, MAX_BATCH};
use super::chunks::Chunks;
use super::doctest::with_sandbox;
use super::input::{Change, Wraps, check_creates, check_updates};
use super::{
    BatchOutcome, Fee, Get, GetMany, Interrupted, List, ObjectType, Properties, Record, Search,
};
use crate::shared::executor::Executor;
use crate::shared::json::DecodeError;
use crate::shared::operation::{Operation, operations};
use crate::shared::request_builder::RequestBuilder;
use crate::{Call, Error, Result};

operations! {
    GET: GET "/crm/v3/objects/{type}/{id}", ReadOnly;
    GET_MANY: POST "/crm/v3/objects/{type}/batch/read", ReadOnly;
    LIST: GET "/crm/v3/objects/{type}", ReadOnly;
    SEARCH: POST "/crm/v3/objects/{type}/search", ReadOnly;
    CREATE: POST "/crm/v3/objects/{type}", NotIdempotent;
    CREATE_MANY: POST "/crm/v3/objects/{type}/batch/create", NotIdempotent;
    UPDATE: PATCH "/crm/v3/objects/{type}/{id}", Idempotent;
    UPDATE_MANY: POST "/crm/v3/objects/{type}/batch/update", Idempotent;
    ARCHIVE: DELETE "/crm/v3/objects/{type}/{id}", Removal { gone_status: 404 };
    ARCHIVE_MANY: POST "/crm/v3/objects/{type}/batch/archive", Idempotent;
}

/// What a chunked write gives: its output, or else the output so far.
type Chunked<T> = Result<T, Interrupted<T>>;

/// The operations on the records of one type, from [`Client::fees`](super::Client::fees),
/// [`Client::quotes`](super::Client::quotes) and the like. [`Fees`](super::Fees) is another name for
/// `Records`, whose type of record is [`Fee`] by default.
///
/// A `_many` write is one batch of 1 to 100 inputs. A `_chunked` write takes any number and sends
/// a batch at a time, so it can stop part-way.
///
/// Every operation is retried when the request cannot have been applied, as after a 429. Each says
/// whether it is also retried after a 5xx, a time-out or a lost connection.
#[derive(Clone, Debug)]
pub struct Records<R = Fee> {
    executor: Executor,
    object_type: ObjectType,
    record: PhantomData<fn() -> R>,
}

impl<R: Record> Records<R> {
    pub(super) fn new(executor: &Executor, object_type: ObjectType) -> Self {
        Self { executor: executor.clone(), object_type, record: PhantomData }
    }

    /// Gets a record: `GET /crm/v3/objects/{type}/{id}`. It is retried.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let fee = client.fees().get(&"512".into()).await?;
    /// assert_eq!(fee.charge()?, Charge::Fixed("64.50".parse()?));
    /// # Ok(()) }
    /// ```
    pub fn get(&self, id: &R::Id) -> Get<R> {
        self.get_only(id, R::PROPERTIES)
    }

    pub(super) fn get_only(&self, id: &R::Id, properties: &[&str]) -> Get<R> {
        Get::new(self.request_for(GET, id.as_ref()), properties)
    }

    /// Gets records by id: `POST /crm/v3/objects/{type}/batch/read`. It is retried.
    ///
    /// A missing id is a failure in the outcome, beside the records that were found.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let outcome = client.invoices().get_many(&["654321".into(), "404".into()]).await?;
    /// assert!(outcome.get(&"654321".into()).is_some());
    /// assert_eq!(outcome.failures()[0].ids, ["404".into()]);
    /// # Ok(()) }
    /// ```
    pub fn get_many(&self, ids: &[R::Id]) -> GetMany<R> {
        GetMany::new(self.request(GET_MANY), ids)
    }

    /// Lists all records of the type: `GET /crm/v3/objects/{type}`. It is retried.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let quotes = client.quotes().list().stream().try_into_vec().await?;
    /// assert!(quotes.iter().any(|quote| quote.id.as_str() == "123456"));
    /// # Ok(()) }
    /// ```
    pub fn list(&self) -> List<R> {
        List::new(self.request(LIST))
    }

    /// Searches records: `POST /crm/v3/objects/{type}/search`. It is retried.
    ///
    /// A write takes some seconds to show in a search, so finding nothing does not mean that a
    /// create failed. [`get`](Self::get) and [`list`](Self::list) see it at once.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let drafts = Filter::eq(property::INVOICE_STATUS, InvoiceStatus::Draft);
    /// let page = client.invoices().search().filter(drafts).await?;
    /// assert_eq!(page.items[0].status(), Some(InvoiceStatus::Draft));
    /// # Ok(()) }
    /// ```
    pub fn search(&self) -> Search<R> {
        Search::new(self.request(SEARCH))
    }

    /// Creates a record: `POST /crm/v3/objects/{type}`. It is **not retried** once it may have been
    /// applied, as a retry would make a second record.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let crating = NewFee::new("Crating", Charge::Fixed("42.50".parse()?)).with_quote("123456");
    /// let fee = client.fees().create(&crating).await?;
    /// assert_eq!(fee.label(), Some("Crating"));
    /// # Ok(()) }
    /// ```
    pub fn create(&self, record: &R::New) -> Call<R> {
        let mut record = record.inner().clone();
        record.trace_id = None;
        self.request(CREATE).json(&record).returns(|record| record)
    }

    /// Creates a batch of records: `POST /crm/v3/objects/{type}/batch/create`. It is **not
    /// retried** once it may have been applied.
    ///
    /// One bad input refuses the whole batch, unless each has a
    /// [trace id](super::NewFee::with_trace_id).
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let lines = [
    ///     NewLineItem::new("Desk", "1250".parse()?).with_trace_id("desk"),
    ///     NewLineItem::new("Refund", "-20".parse()?).with_trace_id("refund"),
    /// ];
    /// let (created, failures) = client.line_items().create_many(&lines).await?.into_parts();
    /// assert_eq!(created[0].name(), Some("Desk"));
    /// assert_eq!(failures[0].trace_ids, ["refund"]); // A price cannot be negative.
    /// # Ok(()) }
    /// ```
    pub fn create_many(&self, records: &[R::New]) -> Call<BatchOutcome<R, R::Id>> {
        self.batch(CREATE_MANY, records)
            .require(check_creates(records))
            .decode_with(batch::records(records.len()))
    }

    /// [`create_many`](Self::create_many) for any number of records. A batch is **not retried**
    /// once it may have been applied.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let pallets = vec![NewLineItem::new("Pallet", "18".parse()?); 120];
    /// let created = client.line_items().create_chunked(&pallets).await?.into_complete()?;
    /// assert_eq!(created.len(), 120);
    /// # Ok(()) }
    /// ```
    ///
    /// # Errors
    ///
    /// If a whole batch fails. Single inputs that fail are in the outcome, and do not stop it.
    pub fn create_chunked(
        &self,
        records: &[R::New],
    ) -> impl Future<Output = Chunked<BatchOutcome<R, R::Id>>> + Send + use<R> {
        let chunks = Chunks::new(records, |chunk| self.create_many(chunk));
        chunks.send(check_creates(records), BatchOutcome::empty(), BatchOutcome::absorb)
    }

    /// Changes some of a record's properties: `PATCH /crm/v3/objects/{type}/{id}`. It is retried.
    ///
    /// The record in the response may hold only those properties.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let update = QuoteUpdate::new("123456".into()).with_property(property::TITLE, "Fit-out");
    /// let quote = client.quotes().update(&update).await?;
    /// assert_eq!(quote.title(), Some("Fit-out"));
    /// # Ok(()) }
    /// ```
    pub fn update(&self, update: &R::Update) -> Call<R> {
        let check = self.check_updates(std::slice::from_ref(update));
        self.patch(update.inner()).require(check).returns(|record| record)
    }

    pub(super) fn patch(&self, change: &Change) -> RequestBuilder {
        #[derive(Serialize)]
        struct Body<'a> {
            properties: &'a Properties,
        }

        self.request_for(UPDATE, change.id.as_str()).json(&Body { properties: &change.properties })
    }

    /// Changes a batch of records: `POST /crm/v3/objects/{type}/batch/update`. It is retried.
    ///
    /// A missing id is a failure in the outcome, and the other inputs are applied.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let updates = ["512", "404"].map(|id| FeeUpdate::new(id.into()).with_label("Handling"));
    /// let outcome = client.fees().update_many(&updates).await?;
    /// assert_eq!(outcome.successes().len(), 1);
    /// assert!(outcome.failures()[0].is_not_found());
    /// # Ok(()) }
    /// ```
    pub fn update_many(&self, updates: &[R::Update]) -> Call<BatchOutcome<R, R::Id>> {
        self.batch(UPDATE_MANY, updates)
            .require(self.check_updates(updates))
            .decode_with(batch::records(updates.len()))
    }

    /// [`update_many`](Self::update_many) for any number of records. Each batch is retried.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let updates = ["512", "513"].map(|id| FeeUpdate::new(id.into()).with_label("Handling"));
    /// assert!(client.fees().update_chunked(&updates).await?.is_complete());
    /// # Ok(()) }
    /// ```
    ///
    /// # Errors
    ///
    /// If a whole batch fails. Single inputs that fail are in the outcome, and do not stop it.
    pub fn update_chunked(
        &self,
        updates: &[R::Update],
    ) -> impl Future<Output = Chunked<BatchOutcome<R, R::Id>>> + Send + use<R> {
        let chunks = Chunks::new(updates, |chunk| self.update_many(chunk));
        chunks.send(self.check_updates(updates), BatchOutcome::empty(), BatchOutcome::absorb)
    }

    /// Archives a record: `DELETE /crm/v3/objects/{type}/{id}`. It is retried.
    ///
    /// HubSpot returns no error for an unknown id, and refuses a published quote.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// client.fees().archive(&"512".into()).await?;
    /// assert!(client.fees().get(&"512".into()).await.unwrap_err().is_not_found());
    /// # Ok(()) }
    /// ```
    pub fn archive(&self, id: &R::Id) -> Call<()> {
        self.request_for(ARCHIVE, id.as_ref()).returns_nothing()
    }

    /// Archives a batch of records: `POST /crm/v3/objects/{type}/batch/archive`. It is retried.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// client.fees().archive_many(&["512".into(), "513".into()]).await?;
    /// assert_eq!(client.fees().list().archived(true).await?.items.len(), 2);
    /// # Ok(()) }
    /// ```
    pub fn archive_many(&self, ids: &[R::Id]) -> Call<()> {
        let inputs: Vec<_> = ids.iter().map(|id| Identified { id }).collect();
        self.batch(ARCHIVE_MANY, &inputs).decode_with(|response| match response.status().as_u16() {
            207 => Err(DecodeError::new("a 207 says that some records were not archived")),
            _ => Ok(()),
        })
    }

    /// [`archive_many`](Self::archive_many) for any number of records. Gives the ids that it sent.
    /// Each batch is retried.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let ids = ["512".into(), "513".into()];
    /// assert_eq!(client.fees().archive_chunked(&ids).await?, ids);
    /// assert!(client.fees().list().await?.items.is_empty());
    /// # Ok(()) }
    /// ```
    ///
    /// # Errors
    ///
    /// If a batch fails.
    pub fn archive_chunked(
        &self,
        ids: &[R::Id],
    ) -> impl Future<Output = Chunked<Vec<R::Id>>> + Send + use<R> {
        let chunks = Chunks::new(ids, |chunk| {
            let sent = chunk.to_vec();
            self.archive_many(chunk).map(|()| sent)
        });
        chunks.send(Ok(()), Vec::new(), Vec::extend)
    }

    /// Starts a request whose route names the type.
    pub(super) fn request(&self, operation: Operation<1>) -> RequestBuilder {
        self.executor.request(operation, [self.object_type.as_str()])
    }

    /// Starts a request whose route names the type, and then a record or a property.
    pub(super) fn request_for(&self, operation: Operation<2>, key: &str) -> RequestBuilder {
        self.executor.request(operation, [self.object_type.as_str(), key])
    }

    fn batch(&self, operation: Operation<1>, inputs: &[impl Serialize]) -> RequestBuilder {
        let size = match inputs.len() {
            1..=MAX_BATCH => Ok(()),
            count => Err(Error::invalid(format!(
                "a batch takes 1 to {MAX_BATCH} records, not {count}; the `_chunked` methods take \
                 any number"
            ))),
        };
        self.request(operation).require(size).json(&Inputs { inputs })
    }

    fn check_updates(&self, updates: &[R::Update]) -> Result<()> {
        check_updates(self.object_type.singular(), updates)
    }
}

//! The operations on billable portfolios.

use serde::Deserialize;

use super::billable_portfolio::as_number;
use super::document::{Data, Identifier, Resource};
use super::example::example_start;
use super::json_api::JsonApiRequest;
use super::{
    BillablePortfolio, BillablePortfolioId, FeeSchedule, FeeScheduleId, List, NewBillablePortfolio,
};
use crate::Call;
use crate::shared::executor::Executor;
use crate::shared::operation::operations;

operations! {
    LIST: GET "/v1/billable_portfolios", ReadOnly;
    GET: GET "/v1/billable_portfolios/{id}", ReadOnly;
    CREATE: POST "/v1/billable_portfolios", NotIdempotent;
    ASSIGN: PATCH "/v1/billable_portfolios/{id}/relationships/fee_schedules", Idempotent;
    ASSIGN_MANY: PATCH "/v1/billable_portfolios/relationships/fee_schedules", Idempotent;
    ARCHIVE: DELETE "/v1/billable_portfolios/{id}/relationships/fee_schedules", Removal { gone_status: 409 };
    /// A 409 on a retry stays an error: one portfolio may have been archived before the call.
    ARCHIVE_MANY: DELETE "/v1/billable_portfolios/relationships/fee_schedules", Idempotent;
}

/// The operations on billable portfolios, from
/// [`Client::billable_portfolios`](super::Client::billable_portfolios).
///
/// Addepar names only the scope `BILLING_WRITE` for them, even for reads. A batch takes 1 to 500
/// items. A portfolio cannot be deleted, only archived.
#[derive(Clone, Debug)]
pub struct BillablePortfolios {
    pub(super) executor: Executor,
}

impl BillablePortfolios {
    /// Lists the portfolios: `GET /v1/billable_portfolios`. It is retried.
    ///
    /// The list may have archived portfolios, so check `is_archived`. Its pages include nothing.
    ///
    /// ```
    #[doc = example_start!()]
    /// let all = client.billable_portfolios().list().stream().try_into_vec().await?;
    /// let archived = all.iter().filter(|portfolio| portfolio.attributes.is_archived == Some(true));
    /// assert_eq!(archived.count(), 1);
    /// # Ok(()) }
    /// ```
    pub fn list(&self) -> List<BillablePortfolio, FeeSchedule> {
        List::of_all(self.executor.request(LIST, []))
    }

    /// Gets a portfolio: `GET /v1/billable_portfolios/{id}`. It is retried.
    ///
    /// ```
    #[doc = example_start!()]
    /// let portfolio = client.billable_portfolios().get(&BillablePortfolioId::new("1")).await?;
    /// assert_eq!(portfolio.owner(), Some(PortfolioOwner::Entity(EntityId::new("10"))));
    /// # Ok(()) }
    /// ```
    pub fn get(&self, id: &BillablePortfolioId) -> Call<BillablePortfolio> {
        self.executor.request(GET, [id.as_str()]).returns_resource()
    }

    /// Puts an entity or a group on a schedule: `POST /v1/billable_portfolios`.
    ///
    /// It is never retried once it may have arrived. After an error that
    /// [may have been applied](crate::Error::may_have_been_applied), look for the owner in the
    /// [`list`](Self::list).
    ///
    /// ```
    #[doc = example_start!()]
    /// let new = NewBillablePortfolio::new(EntityId::new("3"), FeeScheduleId::new("1"));
    /// let id = client.billable_portfolios().create(&new).await?;
    /// # assert_eq!(client.billable_portfolios().get(&id).await?.owner(), Some(new.owner));
    /// # Ok(()) }
    /// ```
    pub fn create(&self, portfolio: &NewBillablePortfolio) -> Call<BillablePortfolioId> {
        /// The response is not a JSON:API document.
        #[derive(Deserialize)]
        struct Created {
            id: BillablePortfolioId,
        }

        self.executor
            .request(CREATE, [])
            .with_resource(portfolio)
            .returns(|created: Created| created.id)
    }

    /// Creates a batch: `POST /v1/billable_portfolios`. It is never retried once it may have
    /// arrived.
    ///
    /// ```
    #[doc = example_start!()]
    /// let schedule = FeeScheduleId::new("1");
    /// let batch = [
    ///     NewBillablePortfolio::new(EntityId::new("3"), schedule.clone()),
    ///     NewBillablePortfolio::new(GroupId::new("2"), schedule),
    /// ];
    /// let ids = client.billable_portfolios().create_many(&batch).await?;
    /// assert_eq!(ids.len(), 2);
    /// # Ok(()) }
    /// ```
    pub fn create_many(
        &self,
        portfolios: &[NewBillablePortfolio],
    ) -> Call<Vec<BillablePortfolioId>> {
        self.executor
            .request(CREATE, [])
            .with_resources(portfolios)
            .returns_written_ids(portfolios.len())
    }

    /// Moves a portfolio to a schedule, and restores it if it is archived:
    /// `PATCH /v1/billable_portfolios/{id}/relationships/fee_schedules`. It is retried.
    ///
    /// ```
    #[doc = example_start!()]
    /// # let portfolios = client.billable_portfolios();
    /// # let new = NewBillablePortfolio::new(EntityId::new("3"), FeeScheduleId::new("1"));
    /// # let id = portfolios.create(&new).await?;
    /// let annual = FeeScheduleId::new("2");
    /// portfolios.assign_schedule(&id, &annual).await?;
    /// assert_eq!(portfolios.get(&id).await?.attributes.schedule_id, Some(annual));
    /// # Ok(()) }
    /// ```
    pub fn assign_schedule(&self, id: &BillablePortfolioId, schedule: &FeeScheduleId) -> Call<()> {
        let body = as_number(schedule, "schedule_id")
            .map(|id| Data { data: Identifier::new(FeeSchedule::TYPE, id) });
        self.executor.request(ASSIGN, [id.as_str()]).try_json(body).returns_nothing()
    }

    /// Moves or restores a batch, each portfolio to its own schedule:
    /// `PATCH /v1/billable_portfolios/relationships/fee_schedules`. It is retried.
    ///
    /// Addepar must turn on bulk changes for the firm.
    ///
    /// ```
    #[doc = example_start!()]
    /// # let portfolios = client.billable_portfolios();
    /// # let new = NewBillablePortfolio::new(EntityId::new("3"), FeeScheduleId::new("1"));
    /// # let id = portfolios.create(&new).await?;
    /// portfolios.assign_schedules(&[(id, FeeScheduleId::new("2"))]).await?;
    /// # Ok(()) }
    /// ```
    pub fn assign_schedules(
        &self,
        assignments: &[(BillablePortfolioId, FeeScheduleId)],
    ) -> Call<()> {
        self.executor.request(ASSIGN_MANY, []).with_resources(assignments).returns_nothing()
    }

    /// Stops billing a portfolio, and leaves its past bills as they are:
    /// `DELETE /v1/billable_portfolios/{id}/relationships/fee_schedules`.
    ///
    /// A portfolio that is already archived is a [conflict](crate::Error::is_conflict). The call is
    /// retried, and a conflict after an attempt that may have arrived is a success.
    ///
    /// ```
    #[doc = example_start!()]
    /// # let portfolios = client.billable_portfolios();
    /// # let new = NewBillablePortfolio::new(EntityId::new("3"), FeeScheduleId::new("1"));
    /// # let id = portfolios.create(&new).await?;
    /// portfolios.archive(&id).await?;
    /// assert_eq!(portfolios.get(&id).await?.attributes.is_archived, Some(true));
    /// # Ok(()) }
    /// ```
    pub fn archive(&self, id: &BillablePortfolioId) -> Call<()> {
        self.executor.request(ARCHIVE, [id.as_str()]).returns_nothing()
    }

    /// Archives a batch: `DELETE /v1/billable_portfolios/relationships/fee_schedules`.
    ///
    /// Addepar must turn on bulk changes for the firm. The call is retried. A conflict on the retry
    /// is an error that [may have been applied](crate::Error::may_have_been_applied), so read the
    /// portfolios to see.
    ///
    /// ```
    #[doc = example_start!()]
    /// # let portfolios = client.billable_portfolios();
    /// # let new = NewBillablePortfolio::new(EntityId::new("3"), FeeScheduleId::new("1"));
    /// # let id = portfolios.create(&new).await?;
    /// portfolios.archive_many(&[id]).await?;
    /// # Ok(()) }
    /// ```
    pub fn archive_many(&self, ids: &[BillablePortfolioId]) -> Call<()> {
        self.executor
            .request(ARCHIVE_MANY, [])
            .with_identifiers::<BillablePortfolio>(ids)
            .returns_nothing()
    }
}

//! The operations on sub accounts.

use super::doc_examples::in_sandbox;
use super::list::filtered_list;
use super::wire::one;
use super::{AccountId, BusinessId, Cursor, IdempotencyKey, Page, SubAccount, SubAccountStatus};
use crate::Call;
use crate::shared::executor::Executor;
use crate::shared::operation::operations;

operations! {
    CREATE: POST "/v1/sub_accounts", NotIdempotent;
    LIST: GET "/v1/sub_accounts", ReadOnly;
    GET: GET "/v1/sub_accounts/{id}", ReadOnly;
}

/// The platform's sub accounts, from [`Client::sub_accounts`](super::Client::sub_accounts).
#[derive(Clone, Debug)]
pub struct SubAccounts {
    pub(super) executor: Executor,
}

impl SubAccounts {
    /// Creates a sub account with a name that no other has: `POST /v1/sub_accounts`.
    ///
    /// JustiFi has deprecated this route, and has closed it to new platforms.
    ///
    /// The request has an idempotency key, but JustiFi does not say that this route honours it. So
    /// the call is not retried once it may have arrived. If it
    /// [may have been applied](crate::Error::may_have_been_applied), look for the name in the
    /// [`list`](Self::list).
    ///
    /// ```
    #[doc = in_sandbox!()]
    /// let bakery = client.sub_accounts().create("Harbor Bakery").await?;
    /// assert_eq!(bakery.status, SubAccountStatus::Enabled);
    /// # Ok(()) }
    /// ```
    pub fn create(&self, name: &str) -> Call<SubAccount> {
        let request = self
            .executor
            .request(CREATE, [])
            .header("idempotency-key", IdempotencyKey::random().as_str());
        one(request.json(&serde_json::json!({ "name": name })))
    }

    /// Gets a sub account: `GET /v1/sub_accounts/{id}`. It only reads, and is retried.
    ///
    /// ```
    #[doc = in_sandbox!()]
    /// let found = client.sub_accounts().get(&account).await?;
    /// assert_eq!(found.account_type, SubAccountType::Test);
    /// # Ok(()) }
    /// ```
    pub fn get(&self, id: &AccountId) -> Call<SubAccount> {
        one(self.executor.request(GET, [id.as_str()]))
    }

    /// Lists sub accounts, newest first: `GET /v1/sub_accounts`. It only reads, and is retried.
    ///
    /// ```
    #[doc = in_sandbox!()]
    /// let enabled = client.sub_accounts().list().status(SubAccountStatus::Enabled);
    /// assert_eq!(enabled.stream().try_into_vec().await?.len(), 2);
    /// # Ok(()) }
    /// ```
    pub fn list(&self) -> SubAccountList {
        SubAccountList::new(self.executor.request(LIST, []))
    }
}

filtered_list! {
    /// A request for sub accounts. Await it for one [`Page`], or [`stream`](Self::stream) them all.
    SubAccountList of SubAccount, example "client.sub_accounts().list()"
}

impl SubAccountList {
    /// Keeps the accounts with this status. Without it, archived accounts are left out.
    pub fn status(mut self, status: SubAccountStatus) -> Self {
        self.filters.insert("status", status.to_string());
        self
    }

    /// Keeps the accounts of one business.
    pub fn business(mut self, id: &BusinessId) -> Self {
        self.filters.insert("business_id", id.to_string());
        self
    }
}

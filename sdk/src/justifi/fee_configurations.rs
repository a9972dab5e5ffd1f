//! The operations on fee configurations.

use chrono::{DateTime, Utc};

use super::wire::{keyed, one};
use super::{
    AccountId, FeeConfiguration, FeeType, IdempotencyKey, List, NewFeeConfiguration,
    OptionalFeeType, Retirement, retirement,
};
use crate::Call;
use crate::shared::executor::Executor;
use crate::shared::operation::operations;
use crate::shared::request_builder::RequestBuilder;

operations! {
    LIST: GET "/v1/sub_accounts/{id}/fee_configurations", ReadOnly;
    SCHEDULED: GET "/v1/sub_accounts/{id}/fee_configurations/scheduled", ReadOnly;
    HISTORY: GET "/v1/sub_accounts/{id}/fee_configurations/{fee_type}/history", ReadOnly;
    GET: GET "/v1/sub_accounts/{id}/fee_configurations/{fee_type}", ReadOnly;
    CREATE: POST "/v1/sub_accounts/{id}/fee_configurations/{fee_type}", NotIdempotent;
}

/// One sub account's fee configurations, from
/// [`Client::fee_configurations`](super::Client::fee_configurations).
///
/// Paths below lie under `/v1/sub_accounts/{id}`.
#[derive(Clone, Debug)]
pub struct FeeConfigurations {
    pub(super) executor: Executor,
    pub(super) sub_account: AccountId,
}

impl FeeConfigurations {
    /// Lists those in force now: `GET /fee_configurations`.
    pub fn list(&self) -> List {
        List::new(self.executor.request(LIST, [self.sub_account.as_str()]))
    }

    /// Lists those that have yet to start: `GET /fee_configurations/scheduled`.
    pub fn scheduled(&self) -> List {
        List::new(self.executor.request(SCHEDULED, [self.sub_account.as_str()]))
    }

    /// Lists all of one type, past and future, latest start first:
    /// `GET /fee_configurations/{fee_type}/history`.
    pub fn history(&self, fee_type: impl Into<FeeType>) -> List {
        let fee_type = fee_type.into();
        List::new(self.executor.request(HISTORY, [self.sub_account.as_str(), fee_type.as_str()]))
    }

    /// Gets the one in force now: `GET /fee_configurations/{fee_type}`.
    ///
    /// The error [is a 404](crate::Error::is_not_found) if none is, and also if the sub account
    /// does not exist.
    pub fn get(&self, fee_type: impl Into<FeeType>) -> Call<FeeConfiguration> {
        let fee_type = fee_type.into();
        let request = self.executor.request(GET, [self.sub_account.as_str(), fee_type.as_str()]);
        one(request)
    }

    /// Creates one, which ends the one before it: `POST /fee_configurations/{fee_type}`.
    ///
    /// All attempts of this call carry one random key, so its retries cannot create a second. To
    /// be able to try again after the call itself has failed, use
    /// [`create_with_key`](Self::create_with_key).
    pub fn create(&self, configuration: &NewFeeConfiguration) -> Call<FeeConfiguration> {
        self.create_with_key(configuration, &IdempotencyKey::random())
    }

    /// [`create`](Self::create) with your own key. Sending the same configuration with the same
    /// key again, even from another process, gives the first answer and changes nothing.
    pub fn create_with_key(
        &self,
        configuration: &NewFeeConfiguration,
        key: &IdempotencyKey,
    ) -> Call<FeeConfiguration> {
        one(self.create_request(configuration, key))
    }

    /// [`create`](Self::create) for a configuration that is out of date from `stale_at`.
    pub(super) fn create_before(
        &self,
        configuration: &NewFeeConfiguration,
        stale_at: DateTime<Utc>,
    ) -> Call<FeeConfiguration> {
        let request = self.create_request(configuration, &IdempotencyKey::random());
        one(request.stale_at(stale_at))
    }

    fn create_request(
        &self,
        configuration: &NewFeeConfiguration,
        key: &IdempotencyKey,
    ) -> RequestBuilder {
        let ids = [self.sub_account.as_str(), configuration.fee_type.as_str()];
        keyed(self.executor.request(CREATE, ids), key).json(&configuration.body())
    }

    /// Stops charging a fee as soon as JustiFi allows, which is a few seconds from now.
    ///
    /// JustiFi refuses an end that is not ahead, so the end is 2 s after the server's `Date`. If
    /// that passes while the request travels or waits for a retry, it tries 10 s, and then 60 s.
    ///
    /// In all else it is like [`retire_at`](Self::retire_at).
    pub fn retire(&self, fee_type: OptionalFeeType) -> Call<Retirement> {
        Call::new(retirement::retire(self.clone(), fee_type, None))
    }

    /// Stops charging a fee at `end`, which must be ahead of the server's `Date`.
    ///
    /// Its rates stay as they are until then, scheduled changes included. If the fee will not be
    /// in force at `end` anyway, nothing is written, so the call is safe to make again. Check
    /// [`Retirement::brought_back_by`] for later configurations.
    ///
    /// It reads the history and then creates, so a change that someone makes in between is lost.
    pub fn retire_at(&self, fee_type: OptionalFeeType, end: DateTime<Utc>) -> Call<Retirement> {
        Call::new(retirement::retire(self.clone(), fee_type, Some(end)))
    }
}

//! The operations on fee configurations.

use chrono::{DateTime, Utc};
use http::Method;
use serde::Deserialize;

use super::{
    AccountId, FeeConfiguration, FeeType, IdempotencyKey, List, NewFeeConfiguration,
    OptionalFeeType, Retirement, retirement,
};
use crate::Call;
use crate::shared::endpoint::{Endpoint, Repeat};
use crate::shared::executor::Executor;

const ACTIVE: &str = "/v1/sub_accounts/{id}/fee_configurations";
const SCHEDULED: &str = "/v1/sub_accounts/{id}/fee_configurations/scheduled";
const OF_TYPE: &str = "/v1/sub_accounts/{id}/fee_configurations/{fee_type}";
const HISTORY: &str = "/v1/sub_accounts/{id}/fee_configurations/{fee_type}/history";

/// One sub account's fee configurations, from
/// [`Client::fee_configurations`](super::Client::fee_configurations).
///
/// Paths below lie under `/v1/sub_accounts/{id}`.
#[derive(Clone, Debug)]
pub struct FeeConfigurations {
    pub(super) executor: Executor,
    pub(super) sub_account: AccountId,
}

#[derive(Deserialize)]
struct Envelope {
    data: FeeConfiguration,
}

impl FeeConfigurations {
    /// Lists those in force now: `GET /fee_configurations`.
    pub fn list(&self) -> List {
        List::new(self, ACTIVE, None)
    }

    /// Lists those that have yet to start: `GET /fee_configurations/scheduled`.
    pub fn scheduled(&self) -> List {
        List::new(self, SCHEDULED, None)
    }

    /// Lists all of one type, past and future, latest start first:
    /// `GET /fee_configurations/{fee_type}/history`.
    pub fn history(&self, fee_type: impl Into<FeeType>) -> List {
        List::new(self, HISTORY, Some(fee_type.into()))
    }

    /// Gets the one in force now: `GET /fee_configurations/{fee_type}`.
    ///
    /// The error [is a 404](crate::Error::is_not_found) if none is, and also if the sub account
    /// does not exist.
    pub fn get(&self, fee_type: impl Into<FeeType>) -> Call<FeeConfiguration> {
        self.one(self.endpoint(Method::GET, &fee_type.into()))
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
        let endpoint = self
            .endpoint(Method::POST, &configuration.fee_type)
            .require(key.check())
            .header("idempotency-key", key.as_str())
            .json(&configuration.body());
        self.one(endpoint.repeat(Repeat::Safe))
    }

    /// Stops charging a fee as soon as JustiFi allows, which is a few seconds from now.
    ///
    /// One of JustiFi's pages says to end a fee at the current time, and another refuses any end
    /// that is not ahead. This suits both: the end is 2 s after the server's `Date`. If that has
    /// passed by the time the request arrives, it tries 10 s, and then 60 s.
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

    fn endpoint(&self, method: Method, fee_type: &FeeType) -> Endpoint {
        Endpoint::new(method, OF_TYPE, &[self.sub_account.as_str(), fee_type.as_str()])
    }

    fn one(&self, endpoint: Endpoint) -> Call<FeeConfiguration> {
        self.executor.call(endpoint.returns(|envelope: Envelope| envelope.data))
    }
}

//! The operations on refunds.

use super::doc_examples::in_sandbox;
use super::list::filtered_list;
use super::wire::{for_account, keyed, one};
use super::{AccountId, Cursor, IdempotencyKey, NewRefund, Page, PaymentId, Refund, RefundId};
use crate::Call;
use crate::shared::executor::Executor;
use crate::shared::operation::operations;

operations! {
    CREATE: POST "/v1/payments/{id}/refunds", NotIdempotent;
    LIST: GET "/v1/refunds", ReadOnly;
    GET: GET "/v1/refunds/{id}", ReadOnly;
}

/// The platform's refunds, from [`Client::refunds`](super::Client::refunds).
#[derive(Clone, Debug)]
pub struct Refunds {
    pub(super) executor: Executor,
}

impl Refunds {
    /// Refunds some or all of a payment: `POST /v1/payments/{id}/refunds`.
    ///
    /// All attempts of this call carry one random key, so it is retried and takes effect once. To
    /// be able to try again after the call itself has failed, use
    /// [`create_with_key`](Self::create_with_key).
    ///
    /// ```
    #[doc = in_sandbox!()]
    /// # let new = NewPayment::new(8_000, "pm_test_visa".into());
    /// # let payment = client.payments().create(&account, &new).await?;
    /// let half = NewRefund::new(4_000).with_returned_fee(PaymentFeeType::PlatformFee, 20);
    /// let refund = client.refunds().create(&payment.id, &half).await?;
    /// assert_eq!(refund.returned_fees[0].remaining_amount_cents, 20);
    /// # Ok(()) }
    /// ```
    pub fn create(&self, payment: &PaymentId, refund: &NewRefund) -> Call<Refund> {
        self.create_with_key(payment, refund, &IdempotencyKey::random())
    }

    /// [`create`](Self::create) with your own key. It is retried, and a later call with the same
    /// key and refund, even from another process, gives the first response and refunds nothing.
    ///
    /// ```
    #[doc = in_sandbox!()]
    /// # let new = NewPayment::new(8_000, "pm_test_visa".into());
    /// # let payment = client.payments().create(&account, &new).await?;
    /// let (new, key) = (NewRefund::new(2_000), IdempotencyKey::new("return-17"));
    /// let first = client.refunds().create_with_key(&payment.id, &new, &key).await?;
    /// assert_eq!(client.refunds().create_with_key(&payment.id, &new, &key).await?, first);
    /// # Ok(()) }
    /// ```
    pub fn create_with_key(
        &self,
        payment: &PaymentId,
        refund: &NewRefund,
        key: &IdempotencyKey,
    ) -> Call<Refund> {
        one(keyed(self.executor.request(CREATE, [payment.as_str()]), key).json(refund))
    }

    /// Gets a refund: `GET /v1/refunds/{id}`. It only reads, and is retried.
    ///
    /// ```
    #[doc = in_sandbox!()]
    /// # let new = NewPayment::new(8_000, "pm_test_visa".into());
    /// # let payment = client.payments().create(&account, &new).await?;
    /// # let refund = client.refunds().create(&payment.id, &NewRefund::new(2_000)).await?;
    /// assert_eq!(client.refunds().get(&refund.id).await?.status, RefundStatus::Succeeded);
    /// # Ok(()) }
    /// ```
    pub fn get(&self, id: &RefundId) -> Call<Refund> {
        one(self.executor.request(GET, [id.as_str()]))
    }

    /// Lists refunds, newest first: `GET /v1/refunds`. It only reads, and is retried.
    ///
    /// ```
    #[doc = in_sandbox!()]
    /// # let new = NewPayment::new(8_000, "pm_test_visa".into());
    /// # let payment = client.payments().create(&account, &new).await?;
    /// # let refund = client.refunds().create(&payment.id, &NewRefund::new(2_000)).await?;
    /// assert_eq!(client.refunds().list().sub_account(&account).await?.items, [refund]);
    /// # Ok(()) }
    /// ```
    pub fn list(&self) -> RefundList {
        RefundList::new(self.executor.request(LIST, []))
    }
}

filtered_list! {
    /// A request for refunds. Await it for one [`Page`], or [`stream`](Self::stream) them all.
    RefundList of Refund, example "client.refunds().list()"
}

impl RefundList {
    /// Keeps the refunds of one sub account.
    pub fn sub_account(self, id: &AccountId) -> Self {
        Self { request: for_account(self.request, id), ..self }
    }
}

//! The operations on payments.

use chrono::{DateTime, SecondsFormat, Utc};

use super::doc_examples::in_sandbox;
use super::list::filtered_list;
use super::wire::{for_account, keyed, one};
use super::{
    AccountId, Cursor, IdempotencyKey, NewPayment, Page, Payment, PaymentId, PaymentMethodToken,
};
use crate::Call;
use crate::shared::executor::Executor;
use crate::shared::macros::open_enum;
use crate::shared::operation::operations;

operations! {
    CREATE: POST "/v1/payments", NotIdempotent;
    LIST: GET "/v1/payments", ReadOnly;
    GET: GET "/v1/payments/{id}", ReadOnly;
    CAPTURE: POST "/v1/payments/{id}/capture", NotIdempotent;
}

/// The platform's payments, from [`Client::payments`](super::Client::payments).
#[derive(Clone, Debug)]
pub struct Payments {
    pub(super) executor: Executor,
}

impl Payments {
    /// Takes a payment for a sub account: `POST /v1/payments`.
    ///
    /// The result has no [`fees`](Payment::fees) yet, and an ACH payment is still pending:
    /// [`get`](Self::get) it for both. A declined card is an error, which
    /// [`Decline::of`](super::Decline::of) explains.
    ///
    /// All attempts of this call carry one random key, so it is retried and takes effect once. To
    /// be able to try again after the call itself has failed, use
    /// [`create_with_key`](Self::create_with_key).
    ///
    /// ```
    #[doc = in_sandbox!()]
    /// let new = NewPayment::new(8_000, "pm_test_visa".into());
    /// let payment = client.payments().create(&account, &new).await?;
    /// assert_eq!(payment.status, PaymentStatus::Succeeded);
    /// assert!(payment.fees.is_empty());
    /// # Ok(()) }
    /// ```
    pub fn create(&self, sub_account: &AccountId, payment: &NewPayment) -> Call<Payment> {
        self.create_with_key(sub_account, payment, &IdempotencyKey::random())
    }

    /// [`create`](Self::create) with your own key. It is retried, and a later call with the same
    /// key and payment, even from another process, gives the first response and charges nothing.
    ///
    /// ```
    #[doc = in_sandbox!()]
    /// let new = NewPayment::new(8_000, "pm_test_visa".into());
    /// let key = IdempotencyKey::new("order-17");
    /// let first = client.payments().create_with_key(&account, &new, &key).await?;
    /// assert_eq!(client.payments().create_with_key(&account, &new, &key).await?.id, first.id);
    /// # Ok(()) }
    /// ```
    pub fn create_with_key(
        &self,
        sub_account: &AccountId,
        payment: &NewPayment,
        key: &IdempotencyKey,
    ) -> Call<Payment> {
        let request = for_account(self.executor.request(CREATE, []), sub_account);
        one(payment.write_to(keyed(request, key)))
    }

    /// Takes the money of a payment within 7 days of its authorization:
    /// `POST /v1/payments/{id}/capture`.
    ///
    /// All attempts of this call carry one random key, so it is retried and takes effect once. To
    /// be able to try again after the call itself has failed, use
    /// [`capture_with_key`](Self::capture_with_key).
    ///
    /// ```
    #[doc = in_sandbox!()]
    /// let new = NewPayment::new(8_000, "pm_test_visa".into());
    /// let new = new.with_capture_strategy(CaptureStrategy::Manual);
    /// let authorized = client.payments().create(&account, &new).await?;
    /// assert!(client.payments().capture(&authorized.id).await?.captured);
    /// # Ok(()) }
    /// ```
    pub fn capture(&self, id: &PaymentId) -> Call<Payment> {
        self.capture_with_key(id, &IdempotencyKey::random())
    }

    /// [`capture`](Self::capture) with your own key. It is retried, and a later call with the same
    /// key succeeds again, where another key is refused.
    ///
    /// ```
    #[doc = in_sandbox!()]
    /// let new = NewPayment::new(8_000, "pm_test_visa".into());
    /// let new = new.with_capture_strategy(CaptureStrategy::Manual);
    /// let authorized = client.payments().create(&account, &new).await?;
    /// let key = IdempotencyKey::new("order-17-shipped");
    /// client.payments().capture_with_key(&authorized.id, &key).await?;
    /// assert!(client.payments().capture_with_key(&authorized.id, &key).await?.captured);
    /// # Ok(()) }
    /// ```
    pub fn capture_with_key(&self, id: &PaymentId, key: &IdempotencyKey) -> Call<Payment> {
        one(keyed(self.executor.request(CAPTURE, [id.as_str()]), key))
    }

    /// Gets a payment with its fees: `GET /v1/payments/{id}`. It only reads, and is retried.
    ///
    /// ```
    #[doc = in_sandbox!()]
    /// # let new = NewPayment::new(8_000, "pm_test_visa".into());
    /// # let payment = client.payments().create(&account, &new).await?;
    /// let payment = client.payments().get(&payment.id).await?;
    /// let fee = payment.fee(PaymentFeeType::ProcessingFee).unwrap();
    /// assert_eq!(fee.amount_cents, 232 + 30);
    /// assert_eq!(fee.source_fee_type, Some(FeeType::ProcessingEcomm));
    /// # Ok(()) }
    /// ```
    pub fn get(&self, id: &PaymentId) -> Call<Payment> {
        one(self.executor.request(GET, [id.as_str()]))
    }

    /// Lists payments, newest first: `GET /v1/payments`. It only reads, and is retried.
    ///
    /// ```
    #[doc = in_sandbox!()]
    /// # let new = NewPayment::new(8_000, "pm_test_visa".into());
    /// # let payment = client.payments().create(&account, &new).await?;
    /// let paid = client.payments().list().sub_account(&account).status(PaymentStatusFilter::Succeeded);
    /// assert_eq!(paid.await?.items[0].id, payment.id);
    /// # Ok(()) }
    /// ```
    pub fn list(&self) -> PaymentList {
        PaymentList::new(self.executor.request(LIST, []))
    }
}

open_enum! {
    /// The statuses that a [`PaymentList`] can be limited to.
    PaymentStatusFilter {
        /// Payments that succeeded.
        Succeeded = "succeeded",
        /// Payments that failed.
        Failed = "failed",
        /// Payments that have not settled.
        Pending = "pending",
        /// Payments that wait for their capture.
        Authorized = "authorized",
        /// Payments that were refunded.
        Refunded = "refunded",
        /// Payments that are disputed.
        Disputed = "disputed",
    }
}

filtered_list! {
    /// A request for payments. Await it for one [`Page`], or [`stream`](Self::stream) them all.
    PaymentList of Payment, example "client.payments().list()"
}

impl PaymentList {
    /// Keeps the payments of one sub account.
    pub fn sub_account(self, id: &AccountId) -> Self {
        Self { request: for_account(self.request, id), ..self }
    }

    /// Keeps the payments with this status.
    pub fn status(self, status: PaymentStatusFilter) -> Self {
        self.filter("payment_status", status.to_string())
    }

    /// Keeps the payments that were created after `time`.
    pub fn created_after(self, time: DateTime<Utc>) -> Self {
        self.filter("created_after", time.to_rfc3339_opts(SecondsFormat::AutoSi, true))
    }

    /// Keeps the payments that were created before `time`.
    pub fn created_before(self, time: DateTime<Utc>) -> Self {
        self.filter("created_before", time.to_rfc3339_opts(SecondsFormat::AutoSi, true))
    }

    /// Keeps the payments that were made with one token.
    pub fn payment_method(self, token: &PaymentMethodToken) -> Self {
        self.filter("payment_method_id", token.to_string())
    }

    /// Keeps the payment that a void canceled.
    pub fn void_id(self, id: &str) -> Self {
        self.filter("void_id", id.to_owned())
    }

    fn filter(mut self, name: &'static str, value: String) -> Self {
        self.filters.insert(name, value);
        self
    }
}

//! The operation on payment methods.

use super::doc_examples::in_sandbox;
use super::wire::{for_account, keyed, one};
use super::{AccountId, IdempotencyKey, NewPaymentMethod, StoredPaymentMethod};
use crate::Call;
use crate::shared::executor::Executor;
use crate::shared::operation::operations;

operations! {
    CREATE: POST "/v1/payment_methods", NotIdempotent;
}

/// Cards and bank accounts, from [`Client::payment_methods`](super::Client::payment_methods).
#[derive(Clone, Debug)]
pub struct PaymentMethods {
    pub(super) executor: Executor,
}

impl PaymentMethods {
    /// Makes a token for a sub account's payments: `POST /v1/payment_methods`.
    ///
    /// All attempts of this call carry one random key, so it is retried and takes effect once. To
    /// be able to try again after the call itself has failed, use
    /// [`create_with_key`](Self::create_with_key).
    ///
    /// ```
    #[doc = in_sandbox!()]
    /// let card = NewCard::new("Sandbox Customer", "4242424242424242", 12, 2099, "55401");
    /// let stored = client.payment_methods().create(&account, &NewPaymentMethod::card(card)).await?;
    /// assert_eq!(stored.card.unwrap().brand, CardNetwork::Visa);
    /// # Ok(()) }
    /// ```
    pub fn create(
        &self,
        sub_account: &AccountId,
        method: &NewPaymentMethod,
    ) -> Call<StoredPaymentMethod> {
        self.create_with_key(sub_account, method, &IdempotencyKey::random())
    }

    /// [`create`](Self::create) with your own key. It is retried, and a later call with the same
    /// key and payment method gives the same token.
    ///
    /// ```
    #[doc = in_sandbox!()]
    /// let card = NewCard::new("Sandbox Customer", "4242424242424242", 12, 2099, "55401");
    /// let (card, key) = (NewPaymentMethod::card(card), IdempotencyKey::new("customer-7-card"));
    /// let first = client.payment_methods().create_with_key(&account, &card, &key).await?;
    /// assert_eq!(client.payment_methods().create_with_key(&account, &card, &key).await?, first);
    /// # Ok(()) }
    /// ```
    pub fn create_with_key(
        &self,
        sub_account: &AccountId,
        method: &NewPaymentMethod,
        key: &IdempotencyKey,
    ) -> Call<StoredPaymentMethod> {
        let request = for_account(self.executor.request(CREATE, []), sub_account);
        one(method.write_to(keyed(request, key)))
    }
}

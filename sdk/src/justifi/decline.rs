//! Why a card payment failed.

use http::StatusCode;
use serde::Deserialize;

use super::ErrorCode;
use super::doc_examples::in_sandbox;
use super::wire::text;
use crate::Error;

/// The details of a 402, with which JustiFi declines a card.
///
/// ```
#[doc = in_sandbox!()]
/// let payment = NewPayment::new(8_000, PaymentMethodToken::new("pm_test_lost_card"));
/// let error = client.payments().create(&account, &payment).await.unwrap_err();
/// let decline = Decline::of(&error).unwrap();
/// assert_eq!(decline.code, ErrorCode::CardDeclined);
/// assert_eq!(decline.decline_code.as_deref(), Some("lost_card"));
/// # Ok(()) }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub struct Decline {
    /// What kind of failure it is.
    pub code: ErrorCode,
    /// The issuer's reason, such as `insufficient_funds`.
    pub decline_code: Option<String>,
    /// The card's network.
    pub network: Option<String>,
    /// The network's class of the failure, which says whether a later attempt may succeed.
    #[serde(default, deserialize_with = "text")]
    pub network_error_category: Option<String>,
    /// The network's own code.
    #[serde(default, deserialize_with = "text")]
    pub network_error_code: Option<String>,
}

impl Decline {
    /// The decline that an error holds, if it is a 402 with a code.
    pub fn of(error: &Error) -> Option<Self> {
        #[derive(Deserialize)]
        struct Body {
            error: Decline,
        }
        let response = error
            .response()
            .filter(|response| response.status() == StatusCode::PAYMENT_REQUIRED)?;
        response.json::<Body>().ok().map(|body| body.error)
    }
}

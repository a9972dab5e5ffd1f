//! A sub account as JustiFi returns it.

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

use super::AccountId;
use crate::shared::json::null_as_default;
use crate::shared::macros::{open_enum, typed_id};

typed_id! {
    /// The id of the business behind a [`SubAccount`].
    BusinessId;
}

open_enum! {
    /// Whether a sub account moves real money.
    SubAccountType {
        /// It moves no money.
        Test = "test",
        /// It moves real money.
        Live = "live",
    }
    /// How far a sub account has come. Only an enabled account takes payments.
    SubAccountStatus {
        /// Onboarding has not been submitted.
        Created = "created",
        /// JustiFi is reviewing it.
        Submitted = "submitted",
        /// JustiFi needs more information.
        InformationNeeded = "information_needed",
        /// JustiFi has rejected it.
        Rejected = "rejected",
        /// It takes payments.
        Enabled = "enabled",
        /// It no longer takes payments.
        Disabled = "disabled",
        /// It is left out of lists that do not ask for it.
        Archived = "archived",
    }
}

/// A merchant of your platform.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SubAccount {
    /// Its id.
    pub id: AccountId,
    /// Its name, which is unique in the platform.
    pub name: String,
    /// Whether it moves real money.
    pub account_type: SubAccountType,
    /// How far it has come.
    pub status: SubAccountStatus,
    /// The currency of its payments: `usd` or `cad`.
    pub currency: String,
    /// The platform that it belongs to.
    pub platform_account_id: Option<AccountId>,
    /// The bank account that its payouts go to.
    pub payout_account_id: Option<String>,
    /// The business behind it.
    pub business_id: Option<BusinessId>,
    /// Whether it can take payments.
    #[serde(default, deserialize_with = "null_as_default")]
    pub processing_ready: bool,
    /// Whether it can be paid out.
    #[serde(default, deserialize_with = "null_as_default")]
    pub payout_ready: bool,
    /// Its live and test counterparts.
    pub related_accounts: Option<RelatedAccounts>,
    /// When its first payment succeeded.
    pub payments_activated_on: Option<DateTime<Utc>>,
    /// When it was created.
    pub created_at: DateTime<Utc>,
    /// When it last changed.
    pub updated_at: DateTime<Utc>,
}

/// The live and the test sub account of one merchant.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RelatedAccounts {
    /// The live account. Test credentials do not show it.
    pub live_account_id: Option<AccountId>,
    /// The test account.
    pub test_account_id: Option<AccountId>,
}

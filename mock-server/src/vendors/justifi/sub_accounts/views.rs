//! A sub account on the wire.

use super::models::{AccountStatus, SubAccount};
use crate::json::{Json, object};
use crate::vendors::justifi::wire::envelope::with_other_fields;

pub(super) fn view(account: &SubAccount) -> Json {
    let is_ready = account.status == AccountStatus::Enabled;
    let view = object! {
        "id" => &*account.id,
        "name" => &*account.name,
        "account_type" => if account.is_live { "live" } else { "test" },
        "status" => account.status,
        "currency" => &*account.currency,
        "platform_account_id" => account.platform_account_id.as_deref(),
        "payout_account_id" => Json::Null,
        "business_id" => account.business_id.as_deref(),
        "application_fee_rates" => Json::Array(Vec::new()),
        "processing_ready" => is_ready,
        "payout_ready" => is_ready,
        "related_accounts" => object! {
            "live_account_id" => account.is_live.then_some(&*account.id),
            "test_account_id" => (!account.is_live).then_some(&*account.id),
        },
        "payments_activated_on" => account.payments_activated_on,
        "created_at" => account.created_at,
        "updated_at" => account.updated_at,
    };
    with_other_fields(view, &account.other_fields)
}

//! The sub accounts that are always there, and the sample rate history.

use rust_decimal::Decimal;

use super::JustiFi;
use super::fee_type::FeeType;
use super::model::{SubAccount, Terms};
use super::time::Time;
use crate::json::Amount;

pub(super) const PLATFORM_ACCOUNT: &str = "acc_yyy";
const BLANK_ACCOUNT: &str = "acc_xxx";
const DEMO_ACCOUNT: &str = "acc_demo";

/// Type, basis points, cents a transaction, cap, and the start in days from the sandbox's first.
const RATE_HISTORY: [(FeeType, i64, i64, Option<i64>, i16); 7] = [
    (FeeType::ProcessingEcomm, 310, 35, None, -180),
    (FeeType::ProcessingCardPresent, 240, 10, None, -180),
    (FeeType::ProcessingAch, 80, 0, Some(500), -180),
    (FeeType::Platform, 50, 0, None, -90),
    (FeeType::ProcessingEcomm, 290, 30, None, -30),
    (FeeType::AmexBrandEcomm, 350, 30, None, -30),
    (FeeType::ProcessingEcomm, 270, 30, None, 30),
];

pub(super) fn add_sub_accounts(justifi: &mut JustiFi) {
    add_sub_account(justifi, BLANK_ACCOUNT);
    add_sub_account(justifi, DEMO_ACCOUNT);
}

pub(super) fn add_sub_account(justifi: &mut JustiFi, id: &str) {
    let platform_account_id = Some(PLATFORM_ACCOUNT.to_owned());
    justifi.sub_accounts.insert(id.to_owned(), SubAccount { platform_account_id });
}

pub(super) fn add_rate_history(justifi: &mut JustiFi, now: Time) {
    for (fee_type, basis_points, transaction_fee_cents, fee_cap_cents, day) in RATE_HISTORY {
        let terms = Terms {
            variable_rate: Amount(Decimal::new(basis_points, 2)),
            transaction_fee_cents,
            fee_cap_cents,
            start: now.midnight(day),
            end: None,
        };
        justifi.create(DEMO_ACCOUNT, fee_type, terms);
    }
}

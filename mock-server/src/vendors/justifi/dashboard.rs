//! What the dashboard shows of JustiFi.

use super::fee_configurations::dashboard::timelines;
use super::payment_methods::dashboard as payment_methods;
use super::payments::dashboard as payments;
use super::refunds::dashboard as refunds;
use super::store::JustiFi;
use crate::framework::dashboard::Collection;

pub(super) const COLLECTIONS: &[Collection<JustiFi>] = &[
    Collection { name: "sub_accounts", title: "Sub accounts", page: timelines },
    Collection { name: "payments", title: "Payments", page: payments::table },
    Collection { name: "refunds", title: "Refunds", page: refunds::table },
    Collection { name: "payment_methods", title: "Payment methods", page: payment_methods::table },
];

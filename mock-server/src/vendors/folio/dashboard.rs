//! What the dashboard shows of Folio.

use super::billing_plans::dashboard as plans;
use super::firms::dashboard as firms;
use super::store::Folio;
use crate::framework::dashboard::Collection;

pub(super) const COLLECTIONS: &[Collection<Folio>] = &[
    Collection { name: "billing_plans", title: "Billing plans", page: plans::page },
    Collection { name: "firms", title: "Firms", page: firms::page },
];

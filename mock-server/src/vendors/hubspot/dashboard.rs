//! What the dashboard shows of HubSpot's records.

use super::objects::dashboard::{adjustments, archived_fees};
use super::objects::models::types::ObjectType;
use super::store::HubSpot;
use crate::framework::dashboard::Collection;

#[rustfmt::skip]
pub(super) const COLLECTIONS: &[Collection<HubSpot>] = &[
    Collection { name: "fees", title: "Fees", page: |hubspot, query| adjustments(hubspot, ObjectType::Fee, query) },
    Collection { name: "archived_fees", title: "Archived fees", page: archived_fees },
];

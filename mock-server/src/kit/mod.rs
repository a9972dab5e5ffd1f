//! What a vendor is built from. Nothing here knows any one vendor.

mod call;
mod keyring;
pub(crate) mod listing;
mod rate_limit;
mod response;
mod table;
mod vendor;

pub(crate) use call::{Call, Origin, Request};
pub(crate) use keyring::{Access, CredentialFixtures, CredentialUse, Keyring, TokenRefusal};
pub(crate) use rate_limit::{Limiter, Window};
pub(crate) use response::{Headers, MAX_MISTAKES_LISTED, Response};
pub(crate) use table::{Counter, Row, Store, StoredTable, Table, Transactional};
pub(crate) use vendor::{About, Quirk, Route, Vendor};

//! HubSpot's CRM fees, and their associations with quotes and invoices.
//!
//! [`NewFee`] and [`FeeUpdate`] are what HubSpot accepts. [`Fee`] is what it returns:
//!
//! ```no_run
//! use feekit::hubspot::{Charge, Client, Credentials, NewFee};
//!
//! # async fn add_handling() -> feekit::Result<()> {
//! let credentials = Credentials::token("sandbox-token");
//! let client = Client::builder("http://127.0.0.1:3337", credentials).build()?;
//!
//! let handling = NewFee::new("Handling", Charge::Percent("2.5".parse()?)).with_quote("123456");
//! let id = client.fees().create(&handling).await?.id;
//!
//! let fee = client.fees().get(&id).history(["hs_value"]).await?;
//! println!("{:?} charges {:?}", fee.label(), fee.charge()?);
//! # Ok(()) }
//! ```

mod association;
mod associations;
mod batch;
mod chunks;
mod client;
mod conventions;
mod fee;
mod fees;
mod filter;
mod new_fee;
mod page;
mod properties;
mod read;
mod search;
mod token;

pub use association::{
    Association, AssociationCategory, AssociationLabel, AssociationType, Link, ObjectId, ObjectRef,
    ObjectType,
};
pub use associations::{AssociationList, Associations};
pub use batch::{BatchFailure, BatchOutcome, IncompleteBatch};
pub use chunks::Interrupted;
pub use client::{Client, Credentials, PRODUCTION_URL};
pub use fee::{AssociatedObject, AssociatedObjects, Charge, Fee, FeeId, FeeType, PropertyVersion};
pub use fees::Fees;
pub use filter::{Direction, Filter};
pub use new_fee::{FeeUpdate, NewFee};
pub use page::{Cursor, Page};
pub use properties::{Properties, PropertyValue, property};
pub use read::{Get, GetMany, List};
pub use search::Search;
pub use token::TokenGrant;

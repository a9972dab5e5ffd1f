//! Contacts, whose email addresses HubSpot keeps unique.

mod store;

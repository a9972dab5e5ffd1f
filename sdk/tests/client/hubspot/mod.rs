//! The HubSpot client.

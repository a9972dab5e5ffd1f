//! HubSpot's CRM fees.

//! HubSpot on the sandbox.

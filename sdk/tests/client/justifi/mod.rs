//! The JustiFi client.

//! JustiFi.

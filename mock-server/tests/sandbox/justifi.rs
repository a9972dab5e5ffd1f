//! JustiFi on the sandbox.

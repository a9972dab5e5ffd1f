//! JustiFi's fee configurations for sub accounts.

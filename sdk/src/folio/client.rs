//! The client.

use http::Method;

use super::conventions::CONVENTIONS;
use super::{BillingPlans, Credentials, FirmId};
use crate::shared::env::Env;
use crate::shared::executor::Executor;
use crate::{ClientBuilder, RawCall, Result};

/// A client for every firm that its key can see. Clones are cheap, and share connections.
#[derive(Clone, Debug)]
pub struct Client {
    executor: Executor,
}

impl Client {
    /// Starts a client.
    ///
    /// `base_url` is the API root, which `/firms` follows: `https://api.uat.foliofn.com/restapi`,
    /// or a sandbox's `http://127.0.0.1:3337/restapi`. It is part of every signature.
    pub fn builder(base_url: impl Into<String>, credentials: Credentials) -> ClientBuilder<Self> {
        ClientBuilder::new(base_url, move |transport| {
            Ok(Self {
                executor: Executor::new(transport, &CONVENTIONS, credentials.into_auth()?, []),
            })
        })
    }

    /// Starts a client from `FOLIO_BASE_URL`, `FOLIO_API_KEY`, `FOLIO_API_SECRET` and optionally
    /// `FOLIO_MEMBER_ID`.
    ///
    /// # Errors
    ///
    /// [Invalid input](crate::Error::is_invalid_input) that names the variable at fault.
    pub fn builder_from_env() -> Result<ClientBuilder<Self>> {
        Self::builder_from(&Env::of_process("FOLIO"))
    }

    /// [`builder_from_env`](Self::builder_from_env) with the default settings.
    ///
    /// # Errors
    ///
    /// [Invalid input](crate::Error::is_invalid_input) that names the variable or setting at fault.
    pub fn from_env() -> Result<Self> {
        Self::builder_from_env()?.build()
    }

    fn builder_from(env: &Env) -> Result<ClientBuilder<Self>> {
        let base_url = env.required("BASE_URL")?;
        let credentials =
            Credentials::api_key(env.required("API_KEY")?, env.required("API_SECRET")?);
        let member_id = env.optional("MEMBER_ID")?;
        Ok(Self::builder(base_url, member_id.into_iter().fold(credentials, Credentials::member_id)))
    }

    /// The operations on a firm's billing plans.
    pub fn billing_plans(&self, firm: &FirmId) -> BillingPlans {
        BillingPlans { executor: self.executor.clone(), firm: firm.clone() }
    }

    /// Any request under the base URL, signed. `path` is already escaped, as in `/firms/ACME`.
    pub fn raw(&self, method: Method, path: &str) -> RawCall {
        RawCall::new(&self.executor, method, path)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_environment_is_read_and_a_mistake_in_it_is_named() {
        let pairs = [
            ("FOLIO_BASE_URL", "http://127.0.0.1/restapi"),
            ("FOLIO_API_KEY", "k"),
            ("FOLIO_API_SECRET", "s"),
            ("FOLIO_MEMBER_ID", "two words"),
        ];
        let first = |count| Client::builder_from(&Env::of_pairs("FOLIO", &pairs[..count]))?.build();
        for (count, (missing, _)) in pairs[..3].iter().enumerate() {
            assert_eq!(first(count).unwrap_err().to_string(), format!("{missing} is not set"));
        }
        first(3).unwrap();
        assert!(first(4).unwrap_err().to_string().starts_with("the member id"));
    }
}

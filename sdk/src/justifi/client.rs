//! The client and its credentials.

use std::fmt;
use std::time::Duration;

use async_trait::async_trait;
use http::Method;
use secrecy::{ExposeSecret, SecretString};

use super::conventions::CONVENTIONS;
use super::{AccountId, FeeConfigurations, PaymentMethods, Payments, Refunds, SubAccounts};
use crate::shared::auth::{Auth, Bearer};
use crate::shared::env::Env;
use crate::shared::executor::Executor;
use crate::shared::oauth::token_call;
use crate::shared::operation::operations;
use crate::shared::transport::Transport;
use crate::{BoxError, ClientBuilder, Error, RawCall, Result, Token, TokenSource};

/// JustiFi's own base URL. The credentials decide between its test and live data.
pub const PRODUCTION_URL: &str = "https://api.justifi.ai";

operations! {
    TOKEN: POST "/oauth/token", ReadOnly;
}

/// JustiFi documents this, and does not put it in the token route's answer.
const TOKEN_LIFETIME: Duration = Duration::from_hours(24);

/// How a [`Client`] proves who it is.
#[derive(Clone)]
pub struct Credentials(Scheme);

#[derive(Clone)]
enum Scheme {
    Client { id: String, secret: SecretString },
    Bearer(Bearer),
}

impl Credentials {
    /// A platform key with admin access. The client exchanges it for a token at `/oauth/token`,
    /// and again shortly before the token's 24 hours are up or after a 401.
    pub fn client(client_id: impl Into<String>, client_secret: impl Into<String>) -> Self {
        Self(Scheme::Client { id: client_id.into(), secret: client_secret.into().into() })
    }

    /// A fixed bearer token, which is never renewed.
    pub fn token(token: impl Into<String>) -> Self {
        Self(Scheme::Bearer(Bearer::fixed(token)))
    }

    /// Bearer tokens from your own source.
    pub fn token_source(source: impl TokenSource) -> Self {
        Self(Scheme::Bearer(Bearer::source(source)))
    }

    fn into_auth(self, transport: &Transport) -> Result<Auth> {
        match self.0 {
            Scheme::Bearer(bearer) => bearer.into_auth(transport),
            Scheme::Client { id, secret } if id.is_empty() || secret.expose_secret().is_empty() => {
                Err(Error::invalid("the client id or its secret is empty"))
            }
            Scheme::Client { id, secret } => {
                let executor = Executor::new(transport.clone(), &CONVENTIONS, Auth::None, []);
                Bearer::source(TokenRoute { executor, id, secret }).into_auth(transport)
            }
        }
    }
}

impl fmt::Debug for Credentials {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Credentials").finish_non_exhaustive()
    }
}

struct TokenRoute {
    executor: Executor,
    id: String,
    secret: SecretString,
}

#[async_trait]
impl TokenSource for TokenRoute {
    async fn fetch(&self) -> Result<Token, BoxError> {
        let body = serde_json::json!({ "client_id": self.id, "client_secret": self.secret.expose_secret() });
        let request = self.executor.request(TOKEN, []).json(&body);
        let grant = token_call(request, vec![self.secret.clone()]).await?;
        Ok(grant.token.expires_in(TOKEN_LIFETIME))
    }
}

/// A client for one platform. Clones are cheap, and share connections and tokens.
#[derive(Clone, Debug)]
pub struct Client {
    executor: Executor,
}

impl Client {
    /// Starts a client for [`PRODUCTION_URL`], or a sandbox's `http://127.0.0.1:3337`.
    pub fn builder(base_url: impl Into<String>, credentials: Credentials) -> ClientBuilder<Self> {
        ClientBuilder::new(base_url, move |transport| {
            let auth = credentials.into_auth(&transport)?;
            Ok(Self { executor: Executor::new(transport, &CONVENTIONS, auth, []) })
        })
    }

    /// Starts a client from `JUSTIFI_BASE_URL` and exactly one of:
    ///
    /// - `JUSTIFI_CLIENT_ID`, with `JUSTIFI_CLIENT_SECRET`
    /// - `JUSTIFI_ACCESS_TOKEN`
    ///
    /// The URL has no default, so that a test which forgets it cannot change live rates.
    ///
    /// # Errors
    ///
    /// [Invalid input](Error::is_invalid_input) that names the variable at fault.
    pub fn builder_from_env() -> Result<ClientBuilder<Self>> {
        Self::builder_from(&Env::of_process("JUSTIFI"))
    }

    /// [`builder_from_env`](Self::builder_from_env) with the default settings.
    ///
    /// # Errors
    ///
    /// [Invalid input](Error::is_invalid_input) that names the variable or setting at fault.
    pub fn from_env() -> Result<Self> {
        Self::builder_from_env()?.build()
    }

    fn builder_from(env: &Env) -> Result<ClientBuilder<Self>> {
        let base_url = env.required("BASE_URL")?;
        let credentials = match env.one_of(&["CLIENT_ID", "ACCESS_TOKEN"])? {
            "CLIENT_ID" => {
                Credentials::client(env.required("CLIENT_ID")?, env.required("CLIENT_SECRET")?)
            }
            _ => Credentials::token(env.required("ACCESS_TOKEN")?),
        };
        Ok(Self::builder(base_url, credentials))
    }

    /// The operations on one sub account's fee configurations.
    pub fn fee_configurations(&self, sub_account: &AccountId) -> FeeConfigurations {
        FeeConfigurations { executor: self.executor.clone(), sub_account: sub_account.clone() }
    }

    /// The operations on sub accounts.
    pub fn sub_accounts(&self) -> SubAccounts {
        SubAccounts { executor: self.executor.clone() }
    }

    /// The operations on payment methods.
    pub fn payment_methods(&self) -> PaymentMethods {
        PaymentMethods { executor: self.executor.clone() }
    }

    /// The operations on payments.
    pub fn payments(&self) -> Payments {
        Payments { executor: self.executor.clone() }
    }

    /// The operations on refunds.
    pub fn refunds(&self) -> Refunds {
        Refunds { executor: self.executor.clone() }
    }

    /// Any request under the base URL. `path` is already escaped, as in `/v1/sub_accounts?limit=2`.
    ///
    /// No `Idempotency-Key` is added. To have a write retried, set one with [`RawCall::header`]
    /// and mark the call [`safe_to_repeat`](RawCall::safe_to_repeat).
    pub fn raw(&self, method: Method, path: &str) -> RawCall {
        RawCall::new(&self.executor, method, path)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_environment_gives_a_client_or_names_the_variable_at_fault() {
        let from = |pairs: &[_]| Client::builder_from(&Env::of_pairs("JUSTIFI", pairs))?.build();
        let message = |pairs: &[_]| from(pairs).unwrap_err().to_string();
        let url = ("JUSTIFI_BASE_URL", "http://127.0.0.1");
        let (id, token) = (("JUSTIFI_CLIENT_ID", "c"), ("JUSTIFI_ACCESS_TOKEN", "t"));

        from(&[url, id, ("JUSTIFI_CLIENT_SECRET", "s")]).unwrap();
        from(&[url, token]).unwrap();
        assert_eq!(message(&[token]), "JUSTIFI_BASE_URL is not set");
        assert_eq!(message(&[url, id]), "JUSTIFI_CLIENT_SECRET is not set");
        assert!(message(&[url, id, token]).starts_with("set only one of"));
    }
}

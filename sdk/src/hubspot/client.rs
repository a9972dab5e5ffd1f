//! The client and its credentials.

use std::fmt;

use http::Method;

use super::conventions::CONVENTIONS;
use super::doctest::with_sandbox;
use super::{
    Associations, Discount, Fees, Invoice, LineItem, Object, ObjectType, Quote, Records, Tax,
    TokenGrant,
};
use crate::shared::auth::{Auth, Bearer};
use crate::shared::env::Env;
use crate::shared::executor::Executor;
use crate::shared::oauth::refresh_call;
use crate::shared::operation::operations;
use crate::{Call, ClientBuilder, OAuth, RawCall, Result, TokenSource};

/// The base URL of HubSpot itself.
pub const PRODUCTION_URL: &str = "https://api.hubapi.com";

operations! {
    REFRESH_TOKEN: POST "/oauth/v3/token", ReadOnly;
}

/// How a [`Client`] proves who it is.
#[derive(Clone)]
pub struct Credentials(Scheme);

#[derive(Clone)]
enum Scheme {
    Bearer(Bearer),
    OAuth(OAuth),
}

impl Credentials {
    /// A private app's token, or any other that is never renewed.
    pub fn token(token: impl Into<String>) -> Self {
        Self(Scheme::Bearer(Bearer::fixed(token)))
    }

    /// OAuth, refreshed at `/oauth/v3/token` under the base URL unless it has a token URL.
    pub fn oauth(oauth: OAuth) -> Self {
        Self(Scheme::OAuth(oauth))
    }

    /// Bearer tokens from your own source.
    pub fn token_source(source: impl TokenSource) -> Self {
        Self(Scheme::Bearer(Bearer::source(source)))
    }
}

impl fmt::Debug for Credentials {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Credentials").finish_non_exhaustive()
    }
}

/// A client for one HubSpot account. Clones are cheap, and share connections and tokens.
#[derive(Clone, Debug)]
pub struct Client {
    executor: Executor,
    without_credentials: Executor,
}

impl Client {
    /// Starts a client. `base_url` is what `/crm` follows: [`PRODUCTION_URL`], or a sandbox's
    /// `http://127.0.0.1:3337`.
    pub fn builder(base_url: impl Into<String>, credentials: Credentials) -> ClientBuilder<Self> {
        ClientBuilder::new(base_url, move |transport| {
            let auth = match credentials.0 {
                Scheme::Bearer(bearer) => bearer.into_auth(&transport)?,
                Scheme::OAuth(oauth) => oauth.into_auth(&transport, &CONVENTIONS, REFRESH_TOKEN)?,
            };
            Ok(Self {
                without_credentials: Executor::new(transport.clone(), &CONVENTIONS, Auth::None, []),
                executor: Executor::new(transport, &CONVENTIONS, auth, []),
            })
        })
    }

    /// Starts a client from `HUBSPOT_BASE_URL` and exactly one of:
    ///
    /// - `HUBSPOT_ACCESS_TOKEN`
    /// - `HUBSPOT_REFRESH_TOKEN`, with `HUBSPOT_CLIENT_ID`, `HUBSPOT_CLIENT_SECRET` and
    ///   optionally `HUBSPOT_TOKEN_URL`
    ///
    /// The base URL has no default, so a test that forgets it cannot reach a real account.
    ///
    /// # Errors
    ///
    /// [Invalid input](crate::Error::is_invalid_input) that names the variable at fault.
    pub fn builder_from_env() -> Result<ClientBuilder<Self>> {
        Self::builder_from(&Env::of_process("HUBSPOT"))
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
        let credentials = match env.one_of(&["ACCESS_TOKEN", "REFRESH_TOKEN"])? {
            "ACCESS_TOKEN" => Credentials::token(env.required("ACCESS_TOKEN")?),
            _ => Credentials::oauth(env.oauth()?),
        };
        Ok(Self::builder(base_url, credentials))
    }

    /// The operations on fees.
    pub fn fees(&self) -> Fees {
        Records::new(&self.executor, ObjectType::Fee)
    }

    /// The operations on legacy quotes.
    pub fn quotes(&self) -> Records<Quote> {
        Records::new(&self.executor, ObjectType::Quote)
    }

    /// The operations on invoices.
    pub fn invoices(&self) -> Records<Invoice> {
        Records::new(&self.executor, ObjectType::Invoice)
    }

    /// The operations on line items.
    pub fn line_items(&self) -> Records<LineItem> {
        Records::new(&self.executor, ObjectType::LineItem)
    }

    /// The operations on the discounts of whole quotes and invoices.
    pub fn discounts(&self) -> Records<Discount> {
        Records::new(&self.executor, ObjectType::Discount)
    }

    /// The operations on the taxes of whole quotes and invoices.
    pub fn taxes(&self) -> Records<Tax> {
        Records::new(&self.executor, ObjectType::Tax)
    }

    /// The operations on records of any type, as plain properties. `object_type` is an
    /// [`ObjectType`], or HubSpot's name or id for a type, such as `"companies"` or `"2-3465404"`.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let contacts = client.objects(ObjectType::Contact);
    /// let new = NewObject::new().with_property("email", "buyer@example.com");
    /// let id = contacts.create(&new).await?.id;
    ///
    /// let contact = contacts.get(&id).properties(["email"]).await?;
    /// assert_eq!(contact.properties.get("email"), Some("buyer@example.com"));
    /// # Ok(()) }
    /// ```
    pub fn objects(&self, object_type: impl Into<ObjectType>) -> Records<Object> {
        Records::new(&self.executor, object_type.into())
    }

    /// The operations on the links between records.
    pub fn associations(&self) -> Associations {
        Associations { executor: self.executor.clone() }
    }

    /// Trades a refresh token for an access token: `POST /oauth/v3/token`.
    ///
    /// This is for a service that hands tokens on. It neither uses nor changes the client's own
    /// credentials, which [`Credentials::oauth`] keeps fresh unasked. It is retried.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let grant =
    ///     client.refresh_access_token("sandbox-client", "sandbox-secret", "sandbox-refresh-token");
    /// assert_eq!(grant.await?.expires_in().map(|left| left.as_secs()), Some(1800));
    /// # Ok(()) }
    /// ```
    pub fn refresh_access_token(
        &self,
        client_id: &str,
        client_secret: &str,
        refresh_token: &str,
    ) -> Call<TokenGrant> {
        let request = self.without_credentials.request(REFRESH_TOKEN, []);
        refresh_call(request, client_id, &client_secret.into(), &refresh_token.into())
            .map(TokenGrant::from_wire)
    }

    /// Any request under the base URL. `path` is already escaped, as in `/crm/v3/owners`.
    pub fn raw(&self, method: Method, path: &str) -> RawCall {
        RawCall::new(&self.executor, method, path)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LOCAL: (&str, &str) = ("HUBSPOT_BASE_URL", "http://127.0.0.1");
    const TOKEN: (&str, &str) = ("HUBSPOT_ACCESS_TOKEN", "t");
    const REFRESH: (&str, &str) = ("HUBSPOT_REFRESH_TOKEN", "r");

    fn from(variables: &[(&'static str, &'static str)]) -> Result<Client> {
        Client::builder_from(&Env::of_pairs("HUBSPOT", variables))?.build()
    }

    #[test]
    fn the_environment_takes_one_kind_of_credentials_and_needs_a_base_url() {
        from(&[LOCAL, TOKEN]).unwrap();
        from(&[LOCAL, REFRESH, ("HUBSPOT_CLIENT_ID", "c"), ("HUBSPOT_CLIENT_SECRET", "s")])
            .unwrap();

        let message = |variables| from(variables).unwrap_err().to_string();
        assert_eq!(message(&[TOKEN]), "HUBSPOT_BASE_URL is not set");
        assert_eq!(message(&[LOCAL, REFRESH]), "HUBSPOT_CLIENT_ID is not set");
        assert!(message(&[LOCAL, TOKEN, REFRESH]).starts_with("set only one of"));
    }
}

//! The credentials that one vendor accepts: the built-in ones, those from fixtures, and the tokens
//! that its token route issued.

use chrono::{DateTime, TimeDelta, Utc};
use serde::{Deserialize, Serialize};
use subtle::ConstantTimeEq;

use super::{StoredTable, Table, Vendor};
use crate::credentials as built_in;
use crate::json::Problem;

const ISSUED_PREFIX: &str = "sandbox-issued-token-";

/// What a credential may do. Each level includes those before it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Access {
    None,
    Read,
    #[default]
    Write,
}

pub(crate) enum TokenRefusal {
    Unknown,
    ExpiredAt(DateTime<Utc>),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Kind {
    Client,
    Key,
    Token,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Credential {
    access: Access,
    #[serde(skip_serializing_if = "Option::is_none")]
    secret: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    refresh_token: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    expires_at: Option<DateTime<Utc>>,
}

#[derive(Clone, Default)]
pub(crate) struct Keyring {
    added: Table<(Kind, String), Credential>,
}

impl Keyring {
    pub(crate) fn table(&mut self) -> &mut dyn StoredTable {
        &mut self.added
    }

    fn find(&self, kind: Kind, name: &str) -> Option<Credential> {
        let access = match (kind, name) {
            (Kind::Token, built_in::TOKEN) | (Kind::Key, built_in::KEY) => Access::Write,
            (Kind::Client, built_in::CLIENT_ID) => Access::Write,
            (Kind::Token, built_in::READ_ONLY_TOKEN) | (Kind::Key, built_in::READ_ONLY_KEY) => {
                Access::Read
            }
            (Kind::Key, built_in::NO_ACCESS_KEY) => Access::None,
            _ => return self.added.get(&(kind, name.to_owned())).cloned(),
        };
        Some(Credential {
            access,
            secret: (kind != Kind::Token).then(|| built_in::SECRET.to_owned()),
            refresh_token: (kind == Kind::Client).then(|| built_in::REFRESH_TOKEN.to_owned()),
            expires_at: None,
        })
    }

    pub(crate) fn check_token(
        &self,
        token: &str,
        now: DateTime<Utc>,
    ) -> Result<Access, TokenRefusal> {
        let found = self.find(Kind::Token, token).ok_or(TokenRefusal::Unknown)?;
        match found.expires_at {
            Some(expiry) if expiry <= now => Err(TokenRefusal::ExpiredAt(expiry)),
            _ => Ok(found.access),
        }
    }

    /// A key's secret and access, for checking a signature.
    pub(crate) fn key(&self, key: &str) -> Option<(String, Access)> {
        let found = self.find(Kind::Key, key)?;
        Some((found.secret?, found.access))
    }

    pub(crate) fn check_key(&self, key: &str, secret: &str) -> Option<Access> {
        self.key(key).filter(|(expected, _)| same(expected, secret)).map(|(_, access)| access)
    }

    pub(crate) fn check_client(&self, client_id: &str, secret: &str) -> Option<Access> {
        let found = self.find(Kind::Client, client_id)?;
        same(&found.secret?, secret).then_some(found.access)
    }

    pub(crate) fn is_refresh_token(&self, client_id: &str, refresh_token: &str) -> bool {
        let expected = self.find(Kind::Client, client_id).and_then(|client| client.refresh_token);
        expected.is_some_and(|expected| same(&expected, refresh_token))
    }

    /// Whether a token has the form of those that a token route issues.
    pub(crate) fn looks_issued(token: &str) -> bool {
        token.starts_with(ISSUED_PREFIX)
    }

    /// Issues a token. Tokens are numbered, so that the same requests give the same answers, and
    /// name their vendor, so that one never passes for another vendor's.
    pub(crate) fn issue<V: Vendor>(
        &mut self,
        access: Access,
        now: DateTime<Utc>,
        lifetime: TimeDelta,
    ) -> String {
        let mut serial = self.added.len();
        let token = loop {
            serial += 1;
            let token = format!("{ISSUED_PREFIX}{}-{serial}", V::ABOUT.name);
            if self.find(Kind::Token, &token).is_none() {
                break token;
            }
        };
        let expires_at = now.checked_add_signed(lifetime);
        self.added.insert(
            (Kind::Token, token.clone()),
            Credential { access, expires_at, ..Credential::default() },
        );
        token
    }

    pub(crate) fn add_fixtures(&mut self, fixtures: CredentialFixtures) -> Result<(), Problem> {
        for (index, TokenFixture { token, access, expires_at }) in
            fixtures.tokens.into_iter().enumerate()
        {
            self.add(
                Kind::Token,
                token,
                Credential { access, expires_at, ..Credential::default() },
            )
            .map_err(|problem| problem.within(format!("credentials.tokens[{index}].token")))?;
        }
        for (index, KeyFixture { key, secret, access }) in fixtures.keys.into_iter().enumerate() {
            self.add(
                Kind::Key,
                key,
                Credential { access, secret: Some(secret), ..Credential::default() },
            )
            .map_err(|problem| problem.within(format!("credentials.keys[{index}].key")))?;
        }
        for (index, client) in fixtures.clients.into_iter().enumerate() {
            let ClientFixture { client_id, client_secret, refresh_token, access } = client;
            let credential =
                Credential { access, secret: Some(client_secret), refresh_token, expires_at: None };
            self.add(Kind::Client, client_id, credential).map_err(|problem| {
                problem.within(format!("credentials.clients[{index}].client_id"))
            })?;
        }
        Ok(())
    }

    fn add(&mut self, kind: Kind, name: String, credential: Credential) -> Result<(), Problem> {
        if name.is_empty() {
            return Err(Problem::new("it must not be empty"));
        }
        if self.find(kind, &name).is_some() {
            return Err(Problem::new("it is already taken"));
        }
        self.added.insert((kind, name), credential);
        Ok(())
    }
}

fn same(expected: &str, sent: &str) -> bool {
    expected.as_bytes().ct_eq(sent.as_bytes()).into()
}

/// The `credentials` part of a vendor's fixtures.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct CredentialFixtures {
    tokens: Vec<TokenFixture>,
    keys: Vec<KeyFixture>,
    clients: Vec<ClientFixture>,
}

/// A part of [`CredentialFixtures`] that a vendor may have a use for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum CredentialUse {
    Tokens,
    Keys,
    Clients,
    RefreshTokens,
}

impl CredentialFixtures {
    /// Refuses all but the `usable` parts, as the rest would load and then only ever earn a 401.
    pub(crate) fn only(self, usable: &[CredentialUse]) -> Result<Self, Problem> {
        let has_refresh_token = self.clients.iter().any(|client| client.refresh_token.is_some());
        let parts = [
            (CredentialUse::Tokens, !self.tokens.is_empty(), "tokens", "bearer tokens"),
            (CredentialUse::Keys, !self.keys.is_empty(), "keys", "API keys"),
            (CredentialUse::Clients, !self.clients.is_empty(), "clients", "OAuth clients"),
            (CredentialUse::RefreshTokens, has_refresh_token, "clients", "refresh_token"),
        ];
        match parts.into_iter().find(|(part, is_given, ..)| *is_given && !usable.contains(part)) {
            Some((.., list, what)) => {
                let cause = format!("this vendor takes no {what}");
                Err(Problem::at(list, cause).within("credentials"))
            }
            None => Ok(self),
        }
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct TokenFixture {
    token: String,
    #[serde(default)]
    access: Access,
    expires_at: Option<DateTime<Utc>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct KeyFixture {
    key: String,
    secret: String,
    #[serde(default)]
    access: Access,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ClientFixture {
    client_id: String,
    client_secret: String,
    refresh_token: Option<String>,
    #[serde(default)]
    access: Access,
}

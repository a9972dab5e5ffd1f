//! A request as a front end hands it over, and as a vendor sees it.

use std::borrow::Cow;
use std::cell::OnceCell;

use base64::prelude::{BASE64_STANDARD, Engine as _};
use bytes::Bytes;
use chrono::{DateTime, Utc};
use http::{HeaderMap, Method, Uri};

use super::Quirk;
use crate::json::Json;
use crate::{Settings, UnknownParents};

pub(crate) struct Request {
    pub(crate) method: Method,
    pub(crate) uri: Uri,
    pub(crate) headers: HeaderMap,
    pub(crate) body: Bytes,
    /// The front end stopped reading the body at its limit.
    pub(crate) oversized: bool,
    /// It came over TLS.
    pub(crate) secure: bool,
}

impl Request {
    pub(crate) fn header(&self, name: &str) -> Option<&str> {
        str::from_utf8(self.headers.get(name)?.as_bytes()).ok()
    }

    /// The host and port that the client addressed.
    pub(crate) fn host(&self) -> Option<&str> {
        self.header("host").or_else(|| Some(self.uri.authority()?.as_str()))
    }

    /// The query's decoded pairs, in the order sent.
    pub(crate) fn query_pairs(&self) -> form_urlencoded::Parse<'_> {
        form_urlencoded::parse(self.uri.query().unwrap_or_default().as_bytes())
    }

    /// What follows `scheme` in the `Authorization` header.
    pub(crate) fn authorization(&self, scheme: &str) -> Option<&str> {
        let (sent, rest) = self.header("authorization")?.trim().split_once(' ')?;
        sent.eq_ignore_ascii_case(scheme).then_some(rest.trim())
    }
}

/// How clients reach the server.
#[derive(Clone, Copy)]
pub(crate) struct Origin<'a> {
    pub(crate) public_url: Option<&'a str>,
    /// `/s/NAME`, or empty.
    pub(crate) sandbox_prefix: &'a str,
}

impl Origin<'_> {
    /// The absolute URL of a path in the sandbox, for the client that sent `request`.
    pub(crate) fn url(self, request: &Request, path: &str) -> String {
        let Self { public_url, sandbox_prefix } = self;
        match public_url {
            Some(url) => format!("{url}{sandbox_prefix}{path}"),
            None => {
                let scheme = if request.secure { "https" } else { "http" };
                let host = request.host().unwrap_or("localhost");
                format!("{scheme}://{host}{sandbox_prefix}{path}")
            }
        }
    }
}

/// One routed request, with the sandbox's time and settings.
pub(crate) struct Call<'a> {
    pub(crate) request: &'a Request,
    /// The path as sent, without the sandbox prefix.
    pub(crate) path: &'a str,
    /// The route's name; empty when the path does not take this method.
    pub(crate) operation: &'static str,
    pub(crate) params: &'a [(&'a str, Cow<'a, str>)],
    pub(crate) json: &'a OnceCell<serde_json::Result<Json>>,
    pub(crate) origin: Origin<'a>,
    pub(crate) now: DateTime<Utc>,
    pub(crate) settings: &'a Settings,
    /// How many calls the sandbox took before this one, since its last reset.
    pub(crate) sequence: u64,
}

impl Call<'_> {
    /// A decoded `{name}` of the route's path.
    pub(crate) fn param(&self, name: &str) -> &str {
        self.params.iter().find(|(key, _)| *key == name).map_or("", |(_, value)| value)
    }

    /// The first value of a query parameter.
    pub(crate) fn query(&self, name: &str) -> Option<Cow<'_, str>> {
        self.request.query_pairs().find(|(key, _)| key == name).map(|(_, value)| value)
    }

    pub(crate) fn header(&self, name: &str) -> Option<&str> {
        self.request.header(name)
    }

    pub(crate) fn body(&self) -> &[u8] {
        &self.request.body
    }

    pub(crate) fn json(&self) -> Result<&Json, &serde_json::Error> {
        self.json.get_or_init(|| Json::parse(self.body())).as_ref()
    }

    /// Whether `Content-Type` is `media_type`, with no parameter other than a charset.
    pub(crate) fn has_content_type(&self, media_type: &str) -> bool {
        let sent = self.header("content-type").unwrap_or_default().to_ascii_lowercase();
        let mut parts = sent.split(';').map(str::trim);
        parts.next() == Some(media_type)
            && parts.all(|part| part.is_empty() || part.starts_with("charset="))
    }

    /// A field of a form-encoded body.
    pub(crate) fn form_field(&self, name: &str) -> Option<Cow<'_, str>> {
        form_urlencoded::parse(self.body()).find(|(key, _)| key == name).map(|(_, value)| value)
    }

    pub(crate) fn bearer_token(&self) -> Option<&str> {
        self.request.authorization("Bearer")
    }

    /// The user and password of Basic authentication.
    pub(crate) fn basic_credentials(&self) -> Option<(String, String)> {
        let pair = BASE64_STANDARD.decode(self.request.authorization("Basic")?).ok()?;
        let (user, password) = str::from_utf8(&pair).ok()?.split_once(':')?;
        Some((user.to_owned(), password.to_owned()))
    }

    pub(crate) fn has_quirk(&self, quirk: &Quirk) -> bool {
        self.settings.quirks.contains(quirk.name)
    }

    /// Whether an unknown parent record comes to exist on first use.
    pub(crate) fn creates_parents(&self) -> bool {
        self.settings.unknown_parents == UnknownParents::Create
    }

    /// The absolute URL of the request as the client addressed it, without its query.
    pub(crate) fn absolute_url(&self) -> String {
        self.origin.url(self.request, self.path)
    }

    /// An id for this call that looks random, and is the same on every run of the same requests.
    pub(crate) fn uuid(&self) -> String {
        const ODD_MULTIPLIER: u128 = 0x9E37_79B9_7F4A_7C15_F39C_C060_5CED_C835;
        let bits = (u128::from(self.sequence) + 1).wrapping_mul(ODD_MULTIPLIER);
        uuid::Builder::from_random_bytes(bits.to_be_bytes()).into_uuid().to_string()
    }
}

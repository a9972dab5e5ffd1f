//! A request as a vendor sees it.

use std::borrow::Cow;
use std::cell::OnceCell;

use base64::prelude::{BASE64_STANDARD, Engine as _};
use chrono::{DateTime, Utc};

use super::info::Quirk;
use super::request::{Origin, Request};
use super::settings::{Settings, UnknownParents};
use crate::json::{Document, Value};

/// One routed request, with the sandbox's time and settings.
pub(crate) struct Call<'a> {
    pub(crate) request: &'a Request,
    /// The path as sent, without the sandbox prefix.
    pub(crate) path: &'a str,
    /// The route's name; empty when the path does not take this method.
    pub(crate) operation: &'static str,
    pub(crate) params: &'a [(&'static str, String)],
    /// Empty until a handler asks for it, which is after the credentials were checked.
    pub(crate) json: OnceCell<serde_json::Result<Document<'a>>>,
    pub(crate) no_json: OnceCell<Document<'a>>,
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

    pub(crate) fn json(&self) -> Result<Value<'_>, &serde_json::Error> {
        self.json.get_or_init(|| Document::parse(&self.request.body)).as_ref().map(Document::root)
    }

    /// What stands in for an empty body, where a vendor takes that as having no parameters.
    pub(crate) fn empty_json_object(&self) -> Value<'_> {
        self.no_json.get_or_init(Document::empty_object).root()
    }

    /// Whether `Content-Type` is `media_type`, with no parameter other than a charset.
    pub(crate) fn has_content_type(&self, media_type: &str) -> bool {
        let mut parts = self.header("content-type").unwrap_or_default().split(';').map(str::trim);
        let is_charset = |part: &str| {
            part.split_once('=').is_some_and(|(name, _)| name.eq_ignore_ascii_case("charset"))
        };
        parts.next().is_some_and(|sent| sent.eq_ignore_ascii_case(media_type))
            && parts.all(|part| part.is_empty() || is_charset(part))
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

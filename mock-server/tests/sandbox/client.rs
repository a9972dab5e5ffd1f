//! A small blocking HTTP client. It uses no proxy, follows no redirect and reuses no connection.

use std::fmt::Display;

use feekit_mock::{Sandbox, credentials};
use http::HeaderMap;
use serde_json::Value;

/// Sends requests to one base URL, each with the same headers.
#[derive(Clone)]
pub(crate) struct Client {
    base: String,
    headers: Vec<(String, String)>,
}

impl Client {
    /// With no credentials.
    pub(crate) fn at(base: &str) -> Self {
        Self { base: base.to_owned(), headers: Vec::new() }
            .header("content-type", "application/json")
    }

    /// With the full-access bearer token, which HubSpot and JustiFi take.
    pub(crate) fn new(sandbox: &Sandbox) -> Self {
        Self::at(sandbox.url()).bearer(credentials::TOKEN)
    }

    pub(crate) fn addepar(base: &str) -> Self {
        Self::at(base)
            .bearer(credentials::TOKEN)
            .header("addepar-firm", credentials::ADDEPAR_FIRM)
            .header("content-type", "application/vnd.api+json")
    }

    pub(crate) fn bearer(&self, token: &str) -> Self {
        self.header("authorization", &format!("Bearer {token}"))
    }

    /// A copy that sends this header, in place of any of the same name.
    pub(crate) fn header(&self, name: &str, value: &str) -> Self {
        let mut client = self.without(name);
        client.headers.push((name.to_owned(), value.to_owned()));
        client
    }

    pub(crate) fn without(&self, name: &str) -> Self {
        let mut client = self.clone();
        client.headers.retain(|(other, _)| !other.eq_ignore_ascii_case(name));
        client
    }

    pub(crate) fn get(&self, path: &str) -> Answer {
        self.send("GET", path, "")
    }

    pub(crate) fn delete(&self, path: &str) -> Answer {
        self.send("DELETE", path, "")
    }

    pub(crate) fn post(&self, path: &str, body: impl Display) -> Answer {
        self.send("POST", path, body.to_string())
    }

    pub(crate) fn put(&self, path: &str, body: impl Display) -> Answer {
        self.send("PUT", path, body.to_string())
    }

    pub(crate) fn patch(&self, path: &str, body: impl Display) -> Answer {
        self.send("PATCH", path, body.to_string())
    }

    pub(crate) fn send(&self, method: &str, path: &str, body: impl AsRef<[u8]>) -> Answer {
        self.try_send(method, path, body).unwrap_or_else(|error| panic!("{method} {path}: {error}"))
    }

    /// An error is a broken connection; any status is an answer.
    pub(crate) fn try_send(
        &self,
        method: &str,
        path: &str,
        body: impl AsRef<[u8]>,
    ) -> Result<Answer, ureq::Error> {
        let config =
            ureq::Agent::config_builder().proxy(None).http_status_as_error(false).max_redirects(0);
        let agent = config.build().new_agent();
        let mut request =
            http::Request::builder().method(method).uri(format!("{}{path}", self.base));
        for (name, value) in &self.headers {
            request = request.header(name, value);
        }
        let response = match body.as_ref() {
            [] if !matches!(method, "POST" | "PUT" | "PATCH") => agent.run(request.body(())?),
            body => agent.run(request.body(body)?),
        };
        let (head, mut body) = response?.into_parts();
        let text = body.with_config().limit(u64::MAX).read_to_string()?;
        Ok(Answer { status: head.status.as_u16(), headers: head.headers, text })
    }
}

#[derive(Debug)]
pub(crate) struct Answer {
    pub(crate) status: u16,
    pub(crate) headers: HeaderMap,
    /// Check exact amounts here: `json` reads numbers as floats.
    pub(crate) text: String,
}

impl Answer {
    #[track_caller]
    pub(crate) fn expect(self, status: u16) -> Self {
        assert_eq!(self.status, status, "{}", self.text);
        self
    }

    #[track_caller]
    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.text).unwrap_or_else(|error| panic!("{error}: {}", self.text))
    }

    pub(crate) fn header(&self, name: &str) -> Option<&str> {
        self.headers.get(name).map(|value| value.to_str().unwrap())
    }

    /// Asserts the sandbox's own refusal, with a message that holds `cause`.
    #[track_caller]
    pub(crate) fn expect_sandbox_error(self, status: u16, cause: &str) {
        let body = self.expect(status).json();
        assert_contains(body["sandbox_error"].as_str().unwrap_or_default(), cause);
    }
}

#[track_caller]
pub(crate) fn assert_contains(text: impl Display, part: &str) {
    assert!(text.to_string().contains(part), "`{part}` is not in: {text}");
}

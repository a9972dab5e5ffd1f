//! Failures that a test asks for.

use std::collections::BTreeMap;
use std::time::Duration;

use http::{Method, StatusCode};
use serde::{Deserialize, Serialize};

use super::canned::{Canned, JsonText};
use super::patterns::RequestPattern;
use crate::error::Error;
use crate::framework::{Request, Response, WarningKind};

const MAX_FAULTS: usize = 1000;
const MAX_DELAY_MS: u64 = 3_600_000;

pub(super) const MATCHES_NOTHING: WarningKind = WarningKind {
    code: "sandbox.fault_matches_nothing",
    cause: "A fault was added whose method and path fit no route and no stub, so it cannot fire, and a test of the failure would pass without meeting it.",
    advice: "Give the path as the client sends it, with any base path such as `/api` and with `*` for ids, and add a stub before its fault.",
};

/// A failure for the requests that match a path. It fires once, before the write, unless told
/// otherwise.
///
/// The path is matched as sent, without sandbox prefix or query, and `*` matches any text.
///
/// ```
/// use feekit_mock::Fault;
///
/// let throttled = Fault::status("/crm/*", 429).retry_after(2).times(3);
/// let lost_answer = Fault::reset("/v1/sub_accounts/*").method("POST").after_write();
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[must_use = "a fault does nothing until it is added to a sandbox"]
pub struct Fault {
    #[serde(skip_serializing_if = "Option::is_none")]
    method: Option<String>,
    path: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    status: Option<u16>,
    #[serde(skip_serializing_if = "Option::is_none")]
    connection: Option<ConnectionFault>,
    #[serde(skip_serializing_if = "Option::is_none")]
    delay_ms: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    retry_after: Option<u64>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    headers: BTreeMap<String, String>,
    #[serde(default, deserialize_with = "JsonText::present")]
    #[serde(skip_serializing_if = "Option::is_none")]
    body: Option<JsonText>,
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<String>,
    #[serde(default)]
    skip: u64,
    #[serde(default = "once")]
    times: Option<u64>,
    #[serde(default)]
    when: When,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ConnectionFault {
    Reset,
    Truncate,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum When {
    #[default]
    Before,
    After,
}

const fn once() -> Option<u64> {
    Some(1)
}

impl Fault {
    fn on(path: impl Into<String>) -> Self {
        Self {
            method: None,
            path: path.into(),
            status: None,
            connection: None,
            delay_ms: None,
            retry_after: None,
            headers: BTreeMap::new(),
            body: None,
            text: None,
            skip: 0,
            times: once(),
            when: When::Before,
        }
    }

    /// Answers with a 4xx or 5xx status, in the vendor's error envelope.
    pub fn status(path: impl Into<String>, status: u16) -> Self {
        Self { status: Some(status), ..Self::on(path) }
    }

    /// Resets the TCP connection without an answer.
    pub fn reset(path: impl Into<String>) -> Self {
        Self { connection: Some(ConnectionFault::Reset), ..Self::on(path) }
    }

    /// Closes the connection half-way through the answer's body.
    pub fn truncate(path: impl Into<String>) -> Self {
        Self { connection: Some(ConnectionFault::Truncate), ..Self::on(path) }
    }

    /// Handles the request as usual and holds its answer back, in real time.
    pub fn delay(path: impl Into<String>, delay: Duration) -> Self {
        Self::on(path).delayed_by(delay)
    }

    /// Holds the failure back, in real time.
    pub fn delayed_by(self, delay: Duration) -> Self {
        Self { delay_ms: Some(delay.as_millis().try_into().unwrap_or(u64::MAX)), ..self }
    }

    /// Matches only this method.
    pub fn method(self, method: impl AsRef<str>) -> Self {
        Self { method: Some(method.as_ref().to_owned()), ..self }
    }

    /// Adds the vendor's retry header to a status fault.
    pub fn retry_after(self, seconds: u64) -> Self {
        Self { retry_after: Some(seconds), ..self }
    }

    /// Gives a status fault this JSON text as its body, in place of the vendor's error envelope.
    ///
    /// ```
    /// # use feekit_mock::Fault;
    /// let locked = Fault::status("/crm/*", 423).json(r#"{"category":"LOCKED"}"#);
    /// let gateway = Fault::status("*", 502).text("<h1>502</h1>").header("content-type", "text/html");
    /// # let sandbox = feekit_mock::Sandbox::start()?;
    /// # sandbox.add_fault(locked).and(sandbox.add_fault(gateway))?;
    /// # Ok::<(), feekit_mock::Error>(())
    /// ```
    pub fn json(self, json: impl Into<String>) -> Self {
        Self { body: Some(JsonText(json.into())), ..self }
    }

    /// Gives a status fault this text as its body, as `text/plain` unless a header says otherwise.
    pub fn text(self, text: impl Into<String>) -> Self {
        Self { text: Some(text.into()), ..self }
    }

    /// Adds a header to a status fault.
    pub fn header(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.headers.insert(name.into(), value.into());
        self
    }

    /// Lets this many matching requests pass first.
    pub fn skip(self, requests: u64) -> Self {
        Self { skip: requests, ..self }
    }

    /// Fires this many times.
    pub fn times(self, times: u64) -> Self {
        Self { times: Some(times), ..self }
    }

    /// Fires until the faults are cleared.
    pub fn always(self) -> Self {
        Self { times: None, ..self }
    }

    /// Lets the write take effect, while its caller still sees the failure.
    pub fn after_write(self) -> Self {
        Self { when: When::After, ..self }
    }

    pub(super) fn pattern(&self) -> RequestPattern<'_> {
        RequestPattern { method: self.method.as_deref(), path: &self.path }
    }

    fn canned(&self) -> Canned<'_> {
        Canned { headers: &self.headers, json: self.body.as_ref(), text: self.text.as_deref() }
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        self.pattern().check().and_then(|()| self.canned().check()).map_err(Error::invalid)?;
        self.mistake().map_or(Ok(()), |mistake| Err(Error::invalid(mistake)))
    }

    /// The response of a status fault. `envelope` gives the vendor's error for a status.
    pub(super) fn response(
        &self,
        request: &Request,
        retry_header: &'static str,
        envelope: impl FnOnce(StatusCode) -> Response,
    ) -> Option<Response> {
        let (status, canned) = (self.effect().status?, self.canned());
        let mut response = match canned.has_body() {
            true => canned.response(status, request),
            false if self.headers.is_empty() => envelope(status),
            false => canned.with_headers(envelope(status), request),
        };
        if let Some(seconds) = self.retry_after {
            response.headers.retain(|(name, _)| name != retry_header);
            response = response.with_header(retry_header, seconds.to_string());
        }
        Some(response)
    }

    fn mistake(&self) -> Option<&'static str> {
        Some(match self {
            Self { status: None, connection: None, delay_ms: None, .. } => {
                "give `status`, `connection` or `delay_ms`"
            }
            Self { status: Some(_), connection: Some(_), .. } => {
                "give `status` or `connection`, not both"
            }
            Self { status: Some(..400 | 600..), .. } => "`status` must be from 400 to 599",
            Self { status: None, .. } if self.canned().has_body() || !self.headers.is_empty() => {
                "`body`, `text` and `headers` need a `status`"
            }
            Self { status: None, retry_after: Some(_), .. } => "`retry_after` needs a `status`",
            Self { times: Some(0), .. } => "`times` must be at least 1, or null for always",
            Self { delay_ms: Some(delay), .. } if *delay > MAX_DELAY_MS => {
                "`delay_ms` is limited to 3600000"
            }
            _ => return None,
        })
    }

    pub(super) fn effect(&self) -> Effect {
        let fails = self.status.is_some() || self.connection.is_some();
        Effect {
            status: self.status.and_then(|status| StatusCode::from_u16(status).ok()),
            connection: self.connection,
            delay: self.delay_ms.map(Duration::from_millis),
            prevents_write: fails && self.when == When::Before,
        }
    }
}

/// What a fault does to one request. The default does nothing.
#[derive(Default, Clone, Copy)]
pub(crate) struct Effect {
    pub(crate) status: Option<StatusCode>,
    pub(crate) connection: Option<ConnectionFault>,
    pub(crate) delay: Option<Duration>,
    pub(crate) prevents_write: bool,
}

/// A sandbox's faults, oldest first, each with the skips and firings that it has left.
#[derive(Default)]
pub(crate) struct Faults(Vec<Fault>);

impl Faults {
    /// Adds a fault that has been checked.
    pub(super) fn add(&mut self, fault: Fault) -> Result<(), Error> {
        if self.0.len() >= MAX_FAULTS {
            return Err(Error::invalid(format!("a sandbox is limited to {MAX_FAULTS} faults")));
        }
        self.0.push(fault);
        Ok(())
    }

    pub(crate) fn list(&self) -> &[Fault] {
        &self.0
    }

    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }

    /// What [`fire`](Self::fire) would do, without using anything up.
    #[cfg(feature = "wiremock")]
    pub(crate) fn peek(&self, method: &Method, path: &str) -> Option<Effect> {
        self.0
            .iter()
            .find(|fault| fault.skip == 0 && fault.pattern().matches(method, path))
            .map(Fault::effect)
    }

    /// Fires the first fault that matches and has nothing left to skip.
    pub(crate) fn fire(&mut self, method: &Method, path: &str) -> Option<Fault> {
        let mut matching = self.0.iter_mut().filter(|fault| fault.pattern().matches(method, path));
        let fault = loop {
            let fault = matching.next()?;
            match fault.skip.checked_sub(1) {
                Some(left) => fault.skip = left,
                None => break fault,
            }
        };
        fault.times = fault.times.map(|times| times.saturating_sub(1));
        let fired = fault.clone();
        self.0.retain(|fault| fault.times != Some(0));
        Some(fired)
    }
}

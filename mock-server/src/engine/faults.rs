//! Failures that a test asks for.

use std::time::Duration;

use http::{Method, StatusCode};
use serde::{Deserialize, Serialize};

use super::paths::{is_control, is_path_pattern, matches_wildcard};
use crate::error::Error;

const MAX_FAULTS: usize = 1000;
const MAX_DELAY_MS: u64 = 3_600_000;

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

    /// Lets the write take effect, while its caller still sees the failure. Not with a 4xx status.
    pub fn after_write(self) -> Self {
        Self { when: When::After, ..self }
    }

    fn mistake(&self) -> Option<&'static str> {
        Some(match self {
            Self { path, .. } if !is_path_pattern(path) => {
                "`path` must start with / or *, and hold neither a query nor the /s/NAME prefix"
            }
            Self { path, .. } if is_control(path) => "`path` cannot be a control route",
            Self { method: Some(method), .. }
                if method.is_empty() || !method.bytes().all(|byte| byte.is_ascii_alphabetic()) =>
            {
                "`method` must be an HTTP method; leave it out to match all"
            }
            Self { status: None, connection: None, delay_ms: None, .. } => {
                "give `status`, `connection` or `delay_ms`"
            }
            Self { status: Some(_), connection: Some(_), .. } => {
                "give `status` or `connection`, not both"
            }
            Self { status: Some(..400 | 600..), .. } => "`status` must be from 400 to 599",
            Self { status: Some(400..500), when: When::After, .. } => {
                "`when` cannot be \"after\" with a 4xx `status`: a vendor that refuses has not written"
            }
            Self { status: None, retry_after: Some(_), .. } => "`retry_after` needs a `status`",
            Self { times: Some(0), .. } => "`times` must be at least 1, or null for always",
            Self { delay_ms: Some(delay), .. } if *delay > MAX_DELAY_MS => {
                "`delay_ms` is limited to 3600000"
            }
            _ => return None,
        })
    }

    fn matches(&self, method: &Method, path: &str) -> bool {
        self.method.as_ref().is_none_or(|only| only.eq_ignore_ascii_case(method.as_str()))
            && matches_wildcard(&self.path, path)
    }

    fn effect(&self) -> Effect {
        let fails = self.status.is_some() || self.connection.is_some();
        Effect {
            status: self.status.and_then(|status| StatusCode::from_u16(status).ok()),
            connection: self.connection,
            delay: self.delay_ms.map(Duration::from_millis),
            retry_after: self.retry_after,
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
    pub(crate) retry_after: Option<u64>,
    pub(crate) prevents_write: bool,
}

/// A sandbox's faults, oldest first, each with the skips and firings that it has left.
#[derive(Default)]
pub(crate) struct Faults(Vec<Fault>);

impl Faults {
    pub(crate) fn add(&mut self, fault: Fault) -> Result<(), Error> {
        if let Some(mistake) = fault.mistake() {
            return Err(Error::invalid(mistake));
        }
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
            .find(|fault| fault.skip == 0 && fault.matches(method, path))
            .map(Fault::effect)
    }

    /// Fires the first fault that matches and has nothing left to skip.
    pub(crate) fn fire(&mut self, method: &Method, path: &str) -> Option<Effect> {
        let mut matching = self.0.iter_mut().filter(|fault| fault.matches(method, path));
        let fault = loop {
            let fault = matching.next()?;
            match fault.skip.checked_sub(1) {
                Some(left) => fault.skip = left,
                None => break fault,
            }
        };
        fault.times = fault.times.map(|times| times.saturating_sub(1));
        let effect = fault.effect();
        self.0.retain(|fault| fault.times != Some(0));
        Some(effect)
    }
}

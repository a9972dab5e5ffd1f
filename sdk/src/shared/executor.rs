//! Runs endpoints: credentials, retries, tracing and decoding.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use chrono::{DateTime, Utc};
use http::header::{ACCEPT, AUTHORIZATION, CONTENT_ENCODING, CONTENT_LENGTH, CONTENT_TYPE};
use http::{HeaderMap, HeaderName, HeaderValue, Method, StatusCode};
use tracing::{Instrument, field};
use url::Url;

use super::auth::Auth;
use super::call::Call;
use super::dialect::{Dialect, Refusal, Verdict};
use super::endpoint::{self, Endpoint, Repeat, Request};
use super::error::{Cause, Error, Result};
use super::json::Malformed;
use super::observer::{Attempt, Exchange};
use super::redact::redact;
use super::response::RawResponse;
use super::token_cache::Lease;
use super::transport::{Received, Transport};
use super::{retry, tls};

/// The heart of every vendor's client. Clones share connections and tokens.
#[derive(Clone)]
pub(crate) struct Executor(Arc<Shared>);

struct Shared {
    transport: Transport,
    dialect: &'static Dialect,
    auth: Auth,
    headers: HeaderMap,
}

impl Executor {
    /// `headers` are the vendor's own, for every request.
    pub(crate) fn new(
        transport: Transport,
        dialect: &'static Dialect,
        auth: Auth,
        headers: impl IntoIterator<Item = (HeaderName, HeaderValue)>,
    ) -> Self {
        let mut headers = HeaderMap::from_iter(headers);
        headers.insert(ACCEPT, HeaderValue::from_static(dialect.media_type));
        headers.extend(transport.headers.clone());
        Self(Arc::new(Shared { transport, dialect, auth, headers }))
    }

    /// The time by the client's clock.
    pub(crate) fn now(&self) -> DateTime<Utc> {
        self.0.now()
    }

    pub(crate) fn call<T: Send + 'static>(&self, endpoint: Endpoint<T>) -> Call<T> {
        let shared = Arc::clone(&self.0);
        Call::new(async move {
            let request = endpoint.request?;
            let mut run = Run::new(&shared, &request)?;
            let span = tracing::info_span!(
                "feekit.call",
                vendor = shared.dialect.vendor,
                method = %request.method,
                route = request.route,
                attempts = field::Empty,
                status = field::Empty,
            );
            let answer = run.until_answered().instrument(span.clone()).await;
            let status = answer.as_ref().map_or_else(Error::status, |answer| Some(answer.status));
            span.record("attempts", run.attempts);
            span.record("status", status.map(|status| status.as_u16()));
            let mut response = answer.map_err(|error| run.explain(error))?;
            match (endpoint.decode)(&mut response) {
                Ok(output) => Ok(response.map(|_| output)),
                Err(malformed) => Err(run.explain(run.unreadable(malformed, response))),
            }
        })
    }
}

impl fmt::Debug for Executor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Executor")
            .field("base_url", &self.0.transport.base.as_str())
            .finish_non_exhaustive()
    }
}

impl Shared {
    fn now(&self) -> DateTime<Utc> {
        self.transport.settings.clock.now()
    }
}

/// One request on its way through its attempts.
struct Run<'a> {
    shared: &'a Shared,
    request: &'a Request,
    url: Url,
    /// The client's credentials, unless the request overrides them.
    auth: &'a Auth,
    attempts: u32,
    may_have_been_applied: bool,
}

impl<'a> Run<'a> {
    fn new(shared: &'a Shared, request: &'a Request) -> Result<Self> {
        let overridden = request.headers.contains_key(AUTHORIZATION)
            || request.omitted_headers.contains(&AUTHORIZATION);
        let auth = if overridden { &Auth::None } else { &shared.auth };
        let url = shared.transport.url(request)?;
        Ok(Self { shared, request, url, auth, attempts: 0, may_have_been_applied: false })
    }

    async fn until_answered(&mut self) -> Result<RawResponse> {
        let settings = &self.shared.transport.settings;
        let mut retries = 0;
        let mut rejected = None;
        loop {
            let lease = match self.auth {
                Auth::Tokens(cache) => Some(cache.lease(rejected.as_ref()).await?),
                _ => None,
            };
            self.attempts = self.attempts.saturating_add(1);
            let (error, verdict) = match self.attempt(lease.as_deref()).await {
                Ok(response) => return Ok(response),
                Err(failure) => failure,
            };

            if error.is_unauthorized() && lease.is_some() && rejected.is_none() {
                tracing::debug!("renewing the token after a 401");
                rejected = lease;
                continue;
            }
            if matches!(verdict, Verdict::Transient | Verdict::Doubtful) {
                self.may_have_been_applied |= self.writes();
            }
            let usual_wait = match verdict {
                Verdict::TurnedAway { wait } => wait,
                Verdict::Transient if self.request.repeat != Repeat::Never => Duration::ZERO,
                _ => return Err(error),
            };
            let asked = error.retry_after().unwrap_or(usual_wait);
            let Some(mut wait) = settings.retry.wait(retries, asked) else { return Err(error) };
            if settings.has_system_clock {
                wait = wait.max(retry::spread(asked));
            }
            let status = error.status().map(|status| status.as_u16());
            tracing::debug!(attempt = self.attempts, kind = ?error.kind(), status, ?wait, "retrying");
            settings.clock.sleep(wait).await;
            retries += 1;
        }
    }

    async fn attempt(&self, lease: Option<&Lease>) -> Result<RawResponse, (Error, Verdict)> {
        let Shared { transport, dialect, .. } = self.shared;
        let watched = transport.settings.observer.as_ref().map(|by| (by, self.describe()));
        if let Some((observer, attempt)) = &watched {
            observer.before(attempt).await;
        }
        // Signed only now, as the observer may have waited a long time.
        let headers = self.headers(lease).map_err(|error| (error, Verdict::Final))?;
        let started = self.shared.now();
        let mut received = transport.send(self.request, self.url.clone(), headers).await;
        let elapsed = (self.shared.now() - started).to_std().unwrap_or_default();
        if let Ok(Received { response, .. }) = &mut received {
            response.request_id_header = dialect.request_id_header;
            response.wrote = self.writes() && response.status.is_success();
        }
        if let Some((observer, attempt)) = watched {
            let answered = received.as_ref().ok().filter(|received| !received.is_lost_success());
            let response = answered.map(|received| received.response.clone());
            observer.after(&Exchange::without_credentials(attempt, response)).await;
        }
        self.judge(received, elapsed)
    }

    fn judge(
        &self,
        received: Result<Received, Cause>,
        elapsed: Duration,
    ) -> Result<RawResponse, (Error, Verdict)> {
        let Received { response, body_failure } = received.map_err(|cause| {
            let verdict = verdict_on(&cause);
            (Error::new(cause), verdict)
        })?;
        let deleted_by_earlier_attempt = response.status == StatusCode::NOT_FOUND
            && self.request.repeat == Repeat::UntilGone
            && self.may_have_been_applied;
        if deleted_by_earlier_attempt {
            return Ok(response);
        }
        if !response.status.is_success() {
            return Err(self.refused(response, elapsed));
        }
        let Some(cause) = body_failure else { return Ok(response) };
        let verdict = verdict_on(&cause);
        Err((self.unusable_success(cause, response), verdict))
    }

    fn refused(&self, mut response: RawResponse, elapsed: Duration) -> (Error, Verdict) {
        let dialect = self.shared.dialect;
        if let Some(secrets) = &self.request.secrets {
            response.body = redact(&response.text(), secrets).into_bytes();
        }
        let status = response.status;
        let errors = (dialect.parse_errors)(&response.body);
        let verdict = (dialect.judge)(&Refusal { status, errors: &errors, elapsed });
        let retry_after =
            retry::retry_after(&response, dialect.retry_after_headers, self.shared.now());
        (
            Error::new(Cause::Refused { status, errors, retry_after }).with_response(response),
            verdict,
        )
    }

    fn unreadable(&self, mut malformed: Malformed, response: RawResponse) -> Error {
        let encoding = response.header(CONTENT_ENCODING.as_str());
        if let Some(encoding) = encoding.filter(|name| !name.eq_ignore_ascii_case("identity")) {
            malformed = Malformed::new(format!(
                "the body has the Content-Encoding {encoding:?}; feekit reads only gzip, and only \
                 with its `gzip` feature"
            ));
        }
        self.unusable_success(Cause::Unreadable(malformed), response)
    }

    fn unusable_success(&self, cause: Cause, mut response: RawResponse) -> Error {
        if self.request.secrets.is_some() {
            response.body = Vec::new();
        }
        Error::new(cause).with_response(response).after_write(self.writes())
    }

    fn headers(&self, lease: Option<&Lease>) -> Result<HeaderMap> {
        let Request { method, body, .. } = self.request;
        let mut headers = self.shared.headers.clone();
        if body.is_some() {
            let media_type = HeaderValue::from_static(self.shared.dialect.media_type);
            headers.entry(CONTENT_TYPE).or_insert(media_type);
        }
        // Some gateways answer 411 without it, and hyper leaves it out for an empty body.
        let takes_a_body = matches!(*method, Method::POST | Method::PUT | Method::PATCH);
        if takes_a_body && body.as_ref().is_none_or(|body| body.is_empty()) {
            headers.insert(CONTENT_LENGTH, HeaderValue::from_static("0"));
        }
        let authorization = match self.auth {
            Auth::None | Auth::Tokens(_) => lease.map(|lease| lease.authorization.clone()),
            Auth::Fixed(value) => Some(value.clone()),
            Auth::Signed(signer) => {
                let body = body.as_deref().unwrap_or_default();
                let value = signer.sign(method, self.url.as_str(), body, self.shared.now());
                Some(endpoint::header(AUTHORIZATION.as_str(), &value)?.1)
            }
        };
        headers.extend(authorization.map(|value| (AUTHORIZATION, value)));
        headers.extend(self.request.headers.clone());
        for name in &self.request.omitted_headers {
            headers.remove(name);
        }
        Ok(headers)
    }

    fn describe(&self) -> Attempt {
        let is_token_request = self.request.secrets.is_some();
        let body = self.request.body.as_deref().filter(|_| !is_token_request);
        Attempt {
            vendor: self.shared.dialect.vendor,
            method: self.request.method.clone(),
            url: self.url.to_string(),
            body: body.unwrap_or_default().to_vec(),
            number: self.attempts,
            is_token_request,
        }
    }

    fn explain(&self, error: Error) -> Error {
        let (vendor, method) = (self.shared.dialect.vendor, &self.request.method);
        error
            .during(format!("{vendor} {method} {}", self.url.path()), self.attempts)
            .after_write(self.may_have_been_applied)
    }

    fn writes(&self) -> bool {
        self.request.repeat != Repeat::Read
    }
}

/// Judges a failure that is not the vendor's refusal.
fn verdict_on(cause: &Cause) -> Verdict {
    match cause {
        Cause::Connect(error) if tls::is_lasting_failure(error) => Verdict::Final,
        Cause::Connect(_) => Verdict::TurnedAway { wait: Duration::ZERO },
        Cause::Lost(_) | Cause::TimedOut => Verdict::Transient,
        Cause::Unreadable(_) => Verdict::Doubtful,
        Cause::Invalid(_) | Cause::Token(_) | Cause::Refused { .. } => Verdict::Final,
    }
}

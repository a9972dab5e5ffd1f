//! One base URL and the connections to it.

use std::sync::Arc;

use http::{HeaderMap, header};
use url::{Host, Url};

use super::builder::Settings;
use super::endpoint::{self, Request};
use super::error::{Cause, Error, Result, root_cause};
use super::response::RawResponse;
use super::tls;

#[derive(Clone)]
pub(crate) struct Transport {
    http: reqwest::Client,
    pub(super) base: Url,
    /// The user's own headers.
    pub(super) headers: HeaderMap,
    pub(super) settings: Arc<Settings>,
}

/// An answer, whose body is incomplete if it was `oversized` or its status is not 2xx.
pub(super) struct Received {
    pub(super) response: RawResponse,
    pub(super) oversized: bool,
}

impl Transport {
    /// `what` names the URL in errors, which never quote it because it may hold a password.
    pub(super) fn new(what: &str, url: &str, settings: Arc<Settings>) -> Result<Self> {
        let base = parse_base(what, url, settings.allow_plain_http)?;
        let mut headers = HeaderMap::new();
        for (name, value) in &settings.headers {
            let (name, value) = endpoint::header(name, value)?;
            headers.insert(name, value);
        }
        if headers.contains_key(header::AUTHORIZATION) {
            return Err(Error::invalid("Authorization comes from the credentials, not a header"));
        }
        Ok(Self { http: http_client(&base, &settings)?, base, headers, settings })
    }

    /// The same settings for another URL.
    pub(super) fn with_base(&self, what: &str, url: &str) -> Result<Self> {
        Self::new(what, url, Arc::clone(&self.settings))
    }

    /// Every URL is made here, and lies under the base: credentials go nowhere else.
    pub(super) fn url(&self, request: &Request) -> Result<Url> {
        let root = self.base.as_str().trim_end_matches('/');
        let under_root =
            |url: &Url| url.as_str().strip_prefix(root).is_some_and(|rest| rest.starts_with('/'));
        let mut url = match request.path.as_str() {
            "" => self.base.clone(),
            path => Url::parse(&format!("{root}{path}"))
                .ok()
                .filter(under_root)
                .ok_or_else(|| Error::invalid("the path leads out of the base URL"))?,
        };
        if !request.query.is_empty() {
            url.query_pairs_mut().extend_pairs(&request.query);
        }
        Ok(url)
    }

    pub(super) async fn send(
        &self,
        request: &Request,
        url: Url,
        headers: HeaderMap,
    ) -> Result<Received, Cause> {
        #[cfg(any(fuzzing, test))]
        if let Some(answer) = super::fuzzing::next_answer() {
            return answer;
        }
        let mut outgoing = reqwest::Request::new(request.method.clone(), url);
        *outgoing.headers_mut() = headers;
        *outgoing.body_mut() = request.body.clone().map(Into::into);
        let mut incoming = self.http.execute(outgoing).await.map_err(failure)?;

        let status = incoming.status();
        let mut headers = std::mem::take(incoming.headers_mut());
        if let header::Entry::Occupied(mut cookies) = headers.entry(header::SET_COOKIE) {
            cookies.iter_mut().for_each(|cookie| cookie.set_sensitive(true));
        }
        let (mut body, mut oversized) = (Vec::new(), false);
        while !oversized {
            match incoming.chunk().await {
                Ok(Some(chunk)) => {
                    let room = self.settings.max_response_bytes - body.len();
                    oversized = chunk.len() > room;
                    body.extend_from_slice(chunk.get(..room).unwrap_or(&chunk));
                }
                Err(error) if status.is_success() => return Err(Cause::Lost(error.without_url())),
                // The status of a refusal says enough, even if its body breaks off.
                Ok(None) | Err(_) => break,
            }
        }
        let response = RawResponse { status, headers, request_id_header: None, wrote: false, body };
        Ok(Received { response, oversized })
    }
}

fn failure(error: reqwest::Error) -> Cause {
    let error = error.without_url();
    if error.is_builder() {
        Cause::Invalid(format!("the request cannot be made: {}", root_cause(&error)))
    } else if error.is_connect() {
        Cause::Connect(error)
    } else {
        Cause::Lost(error)
    }
}

fn parse_base(what: &str, text: &str, allow_plain_http: bool) -> Result<Url> {
    let invalid = |problem: &str| Err(Error::invalid(format!("the {what} {problem}")));
    let url = match Url::parse(text) {
        Ok(url) => url,
        Err(error) => return invalid(&format!("is not a URL: {error}")),
    };
    if !url.username().is_empty() || url.password().is_some() {
        return invalid("must not hold a user name or password");
    }
    if url.query().is_some() || url.fragment().is_some() {
        return invalid("must not have a query or a fragment");
    }
    match url.scheme() {
        "https" if tls::AVAILABLE => Ok(url),
        "https" => Err(tls::unavailable(&format!("an https {what}"))),
        "http" if allow_plain_http || is_loopback(&url) => Ok(url),
        "http" => invalid(
            "is plain HTTP off loopback, which would expose the credentials: use https, or opt in \
             with `allow_plain_http`",
        ),
        _ => invalid("must start with https:// or http://"),
    }
}

fn is_loopback(url: &Url) -> bool {
    match url.host() {
        Some(Host::Domain(name)) => name == "localhost",
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.to_canonical().is_loopback(),
        None => false,
    }
}

fn http_client(base: &Url, settings: &Settings) -> Result<reqwest::Client> {
    let mut builder = reqwest::Client::builder()
        .user_agent(concat!("feekit/", env!("CARGO_PKG_VERSION")))
        .redirect(reqwest::redirect::Policy::none())
        .retry(reqwest::retry::never())
        .timeout(settings.timeout)
        .connect_timeout(settings.connect_timeout);
    let mut needs_tls = base.scheme() == "https";
    match &settings.proxy {
        Some(proxy) => {
            let invalid = || Error::invalid("the proxy must be an http:// or https:// URL");
            let url = Url::parse(proxy).ok().filter(|url| matches!(url.scheme(), "http" | "https"));
            let url = url.ok_or_else(invalid)?;
            if url.scheme() == "https" && !tls::AVAILABLE {
                return Err(tls::unavailable("an https proxy"));
            }
            needs_tls |= url.scheme() == "https";
            builder = builder.proxy(reqwest::Proxy::all(url).map_err(|_| invalid())?);
        }
        None if is_loopback(base) => builder = builder.no_proxy(),
        None => needs_tls |= environment_has_https_proxy(),
    }
    tls::configure(builder, &settings.root_certificates, needs_tls)?.build().map_err(|error| {
        Error::invalid(format!("the HTTP client cannot be set up: {}", root_cause(&error)))
    })
}

fn environment_has_https_proxy() -> bool {
    ["HTTP_PROXY", "http_proxy", "ALL_PROXY", "all_proxy"]
        .iter()
        .any(|name| std::env::var(name).is_ok_and(|url| url.starts_with("https:")))
}

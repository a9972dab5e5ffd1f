//! The engine as mocks on a user's own `wiremock::MockServer`.
//!
//! They make room for the user's stubs by not matching, never by priority: wiremock sorts its
//! mocks in place, which would make a scoped mock's guard point at ours.

use std::io;
use std::sync::Arc;

use wiremock::{Mock, MockServer, Respond, ResponseTemplate};

use crate::engine::routing::matches_wildcard;
use crate::engine::{Engine, Reply, Target};
use crate::kit::Request;

/// Routes that the user stubs. `*` is any method, or any text in the path.
#[derive(Debug, Clone)]
pub(crate) struct Exclusion {
    pub(crate) method: String,
    pub(crate) path: String,
}

#[derive(Clone)]
struct Adapter {
    engine: Arc<Engine>,
    exclusions: Arc<[Exclusion]>,
}

pub(crate) async fn mount(server: &MockServer, engine: Arc<Engine>, exclusions: Vec<Exclusion>) {
    let adapter = Adapter { engine, exclusions: exclusions.into() };

    // A mock either always answers or always hangs up, so connection faults need their own.
    // wiremock matches and responds under one lock, so no request comes between the two steps.
    let (matcher, responder) = (adapter.clone(), adapter.clone());
    Mock::given(move |sent: &wiremock::Request| {
        matcher.claim(sent).is_some_and(|request| matcher.engine.would_disconnect(&request))
    })
    .respond_with_err(move |sent: &wiremock::Request| {
        responder.respond(sent);
        io::Error::from(io::ErrorKind::ConnectionReset)
    })
    .named("feekit sandbox: connection faults")
    .mount(server)
    .await;

    let matcher = adapter.clone();
    Mock::given(move |sent: &wiremock::Request| matcher.claim(sent).is_some())
        .respond_with(adapter)
        .named("feekit sandbox")
        .mount(server)
        .await;
}

impl Adapter {
    /// The request for the engine, unless it is left to the user's stubs.
    fn claim(&self, sent: &wiremock::Request) -> Option<Request> {
        let request = self.convert(sent);
        let is_ours = Target::of(&request).map_or(true, |target| {
            let excludes = |exclusion: &Exclusion| {
                matches_wildcard(&exclusion.method, request.method.as_str())
                    && matches_wildcard(&exclusion.path, target.path)
            };
            Engine::claims(target.path) && !self.exclusions.iter().any(excludes)
        });
        is_ours.then_some(request)
    }

    fn convert(&self, sent: &wiremock::Request) -> Request {
        // wiremock's URL has a made-up host; the real one is in the `Host` header.
        let query = sent.url.query().map(|query| format!("?{query}")).unwrap_or_default();
        let mut request = Request {
            method: sent.method.clone(),
            uri: format!("{}{query}", sent.url.path()).parse().unwrap_or_default(),
            headers: sent.headers.clone(),
            body: bytes::Bytes::new(),
            oversized: false,
            secure: false,
        };
        request.oversized = sent.body.len() > self.engine.body_limit(&request);
        if !request.oversized {
            request.body = sent.body.clone().into();
        }
        request
    }
}

impl Respond for Adapter {
    fn respond(&self, sent: &wiremock::Request) -> ResponseTemplate {
        let Reply { response, delay, .. } = self.engine.handle(&self.convert(sent));
        let template = ResponseTemplate::new(response.status)
            .append_headers(response.headers)
            .set_body_bytes(response.body);
        delay.into_iter().fold(template, ResponseTemplate::set_delay)
    }
}

//! Gives the SDK an example's answer as it is printed, and compares the request that the SDK sent.

use feekit::RawCall;
use feekit::http::Method;
use feekit_conformance::Json;
use wiremock::matchers::any;
use wiremock::{Mock, MockServer, ResponseTemplate};

use crate::deviation::assert_alike;
use crate::example::{Example, printed, seen};

/// A wiremock server that answers every request with one example's answer.
pub(crate) struct Stub {
    /// The example's file name, without `.json`.
    pub(crate) name: String,
    pub(crate) example: Example,
    pub(crate) server: MockServer,
}

impl Stub {
    pub(crate) async fn start(vendor: &str, name: &str) -> Self {
        let server = MockServer::start().await;
        let example = Example::load(vendor, name, &server.uri());
        let body = example.answer.body.as_ref().map(Json::to_string).unwrap_or_default();
        let response = ResponseTemplate::new(example.answer.status).set_body_bytes(body);
        let response = example
            .answer
            .headers
            .iter()
            .fold(response, |response, (name, value)| response.insert_header(name, value));
        Mock::given(any()).respond_with(response).mount(&server).await;
        Self { name: name.to_owned(), example, server }
    }

    /// The example's request as a raw call, for one that the SDK's types forbid.
    pub(crate) fn raw(&self, call: impl FnOnce(Method, &str) -> RawCall) -> RawCall {
        let request = &self.example.request;
        request
            .body
            .iter()
            .fold(call(request.method.parse().unwrap(), &request.path), RawCall::json)
    }

    pub(crate) async fn assert_request(&self) {
        let Example { title, request, sdk_differs, .. } = &self.example;
        let received = self.server.received_requests().await.unwrap();
        let [sent] = &received[..] else {
            panic!("{title}: the SDK sent {} requests", received.len())
        };

        // Whether brackets and commas in a query are escaped makes no difference to a server.
        let query: Vec<_> =
            sent.url.query_pairs().map(|(name, value)| format!("{name}={value}")).collect();
        let path = format!("{}?{}", sent.url.path(), query.join("&"));
        let actual = seen(&request.headers, &sent.headers, &String::from_utf8_lossy(&sent.body));
        let actual =
            actual.set("method", sent.method.as_str()).set("path", path.trim_end_matches('?'));
        let expected = printed(&request.headers, request.body.as_ref());
        assert_alike(
            title,
            expected.set("method", &request.method).set("path", &request.path),
            sdk_differs,
            &actual,
        );
    }
}

//! Sends an example's request as it is printed, without the SDK, and compares the sandbox's answer.

use feekit_conformance::{Http, Reply, json};
use feekit_mock::Sandbox;

use crate::deviation::assert_alike;
use crate::example::{Example, Request, Step, printed, seen};

/// The headers that authenticate a request to the sandbox at a URL.
pub(crate) type Credentials = fn(&str, &Request) -> Vec<(&'static str, String)>;

pub(crate) async fn check(vendor: &str, name: &str, credentials: Credentials) {
    let sandbox = Sandbox::builder().empty().start().unwrap();
    let replay =
        Replay { vendor, url: sandbox.url(), http: Http::new(sandbox.url()).unwrap(), credentials };
    let (Example { title, answer, sandbox_differs, .. }, reply) = replay.exchange(name).await;

    let expected = printed(&answer.headers, answer.body.as_ref()).set("status", answer.status);
    let actual = seen(&answer.headers, &reply.headers, &reply.text).set("status", reply.status);
    assert_alike(&title, expected, &sandbox_differs, &actual);
}

struct Replay<'a> {
    vendor: &'a str,
    url: &'a str,
    http: Http,
    credentials: Credentials,
}

impl Replay<'_> {
    async fn exchange(&self, name: &str) -> (Example, Reply) {
        let example = Example::load(self.vendor, name, self.url);
        for step in &example.setup {
            let reply = match step {
                Step::Settings(changes) => {
                    self.control("PATCH", "settings", changes.to_string()).await
                }
                Step::Clock(now) => {
                    self.control("PUT", "clock", json!({ "now": now, "frozen": true }).to_string())
                        .await
                }
                Step::Fixtures(records) => {
                    self.control("POST", "fixtures", records.to_string()).await
                }
                Step::Request(request) => self.send(request).await,
                Step::Exchange(earlier) => Box::pin(self.exchange(earlier)).await.1,
            };
            assert_eq!(reply.status / 100, 2, "the setup of {name} failed: {}", reply.text);
        }
        let reply = self.send(&example.request).await;
        (example, reply)
    }

    async fn control(&self, method: &str, route: &str, body: String) -> Reply {
        let headers = [("content-type".to_owned(), "application/json".to_owned())];
        self.http
            .send(method.parse().unwrap(), &format!("/__sandbox/{route}"), &headers, Some(body))
            .await
            .unwrap()
    }

    async fn send(&self, request: &Request) -> Reply {
        let credentials = (self.credentials)(self.url, request)
            .into_iter()
            .map(|(name, value)| (name.to_owned(), value));
        let headers: Vec<_> = credentials.chain(request.headers.clone()).collect();
        let body = request.body.as_ref().map(ToString::to_string);
        self.http
            .send(request.method.parse().unwrap(), &request.path, &headers, body)
            .await
            .unwrap()
    }
}

//! Secrets stay out of `Debug`, errors, spans and observers. Every secret here contains `hush`.

use std::io;
use std::sync::{Arc, Mutex};

use feekit::addepar::{Client, Credentials};
use feekit::{Attempt, Exchange, OAuth, Observer, Token, async_trait};
use tracing_subscriber::fmt::format::FmtSpan;

use crate::addepar::{builder, flat_fee, written};
use crate::support::{clock, reply, serve, status};

const GRANT: &str = r#"{"access_token":"hush-access","refresh_token":"hush-next"}"#;

fn oauth() -> OAuth {
    OAuth::new("app", "hush-secret", "hush/refresh")
}

#[derive(Clone, Default)]
struct Log(Arc<Mutex<String>>);

impl Log {
    fn add(&self, text: &str) {
        self.0.lock().unwrap().push_str(text);
    }

    fn text(&self) -> String {
        self.0.lock().unwrap().clone()
    }
}

impl io::Write for Log {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.add(&String::from_utf8_lossy(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[async_trait]
impl Observer for Log {
    async fn before(&self, attempt: &Attempt) {
        self.add(&format!("{} {} #{}: ", attempt.method, attempt.url, attempt.number));
    }

    async fn after(&self, exchange: &Exchange) {
        let response = exchange.response.as_ref().unwrap();
        assert!(!response.headers().contains_key("set-cookie"));
        let (status, sent) = (response.status().as_u16(), !exchange.attempt.body.is_empty());
        self.add(&format!("body {sent}, {status} {}\n", response.text()));
    }
}

#[test]
fn debug_and_configuration_errors_show_no_secret() {
    let mut shown = format!("{:?} {:?}", oauth(), Token::new("hush"));
    for credentials in [
        Credentials::api_key("hush", "hush"),
        Credentials::token("hush"),
        Credentials::token("hush\n"),
        Credentials::oauth(oauth()),
        Credentials::oauth(oauth().token_url("http://app:hush@127.0.0.1")),
    ] {
        shown += &format!("{credentials:?}");
        let builder = Client::builder("http://127.0.0.1", "7", credentials)
            .header("x-gateway-key", "hush")
            .proxy("http://me:hush@127.0.0.1:1");
        shown += &format!("{builder:?}");
        shown += &format!("{:?}", builder.build().map(|client| (client.fees().list(), client)));
    }
    shown += &format!("{:?}", builder("http://me:hush@127.0.0.1").build());
    assert!(!shown.contains("hush"), "{shown}");
}

#[tokio::test]
async fn a_token_routes_answer_does_not_leak_through_an_error() {
    for answer in [
        reply(400, r#"{"error_description":"bad hush/refresh, hush%2Frefresh or hush-secret"}"#),
        reply(400, r#"{"error_description":"bad hush\/refresh or hush\u002dsecret"}"#),
        reply(200, r#"{"access_token":"hush-access","expires_in":"hush"}"#),
        reply(200, r#""hush-access""#),
    ] {
        let server = serve([answer.insert_header("set-cookie", "id=hush")]).await;
        let client =
            Client::builder(server.uri(), "7", Credentials::oauth(oauth())).build().unwrap();
        let error = client.fees().get(&"1".into()).await.unwrap_err();
        let response = error.token_error().unwrap().response().unwrap();
        let shown = format!("{error} {error:?} {response:?} {}", response.text());
        assert!(!shown.contains("hush"), "{shown}");
    }
}

#[tokio::test]
async fn an_observer_sees_every_attempt_but_no_token() {
    let cookie = written().insert_header("set-cookie", "id=hush");
    let (server, log) = (serve([reply(200, GRANT), status(429), cookie]).await, Log::default());
    let builder = Client::builder(server.uri(), "7", Credentials::oauth(oauth()));
    let client = builder.clock(clock()).observer(log.clone()).build().unwrap();
    client.fees().create(&flat_fee()).await.unwrap();
    assert_eq!(
        log.text().replace(&server.uri(), ""),
        "POST /public/oauth2/token #1: body false, 200 \n\
         POST /v1/fees #1: body true, 429 \n\
         POST /v1/fees #2: body true, 200 {\"data\":[{\"id\":\"1\"}]}\n"
    );
}

#[tokio::test]
async fn spans_describe_a_call_without_its_secrets_or_its_body() {
    let log = Log::default();
    let writer = log.clone();
    // Global, as a scoped subscriber races with other tests over which spans are enabled.
    tracing_subscriber::fmt()
        .with_max_level(tracing::Level::TRACE)
        .with_span_events(FmtSpan::CLOSE)
        .with_writer(move || writer.clone())
        .init();

    let server = serve([reply(200, GRANT), status(503), reply(226, "hush")]).await;
    let builder = Client::builder(server.uri(), "7", Credentials::oauth(oauth()));
    builder.clock(clock()).build().unwrap().fees().delete(&"1".into()).await.unwrap();

    let span = r#"feekit.call{vendor="addepar" method=DELETE route="/v1/fees/{id}" attempts=2 status=226}"#;
    assert!(log.text().contains(span));
    assert!(!log.text().contains("hush"));
}

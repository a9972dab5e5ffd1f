//! The token cache and OAuth's refresh grant.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use feekit::addepar::{Client, Credentials};
use feekit::{
    Attempt, BoxError, ClientBuilder, ErrorKind, OAuth, Observer, RefreshTokenStore, Token,
    TokenSource, async_trait,
};
use futures_util::future::join_all;
use tokio::sync::{Notify, mpsc};
use wiremock::matchers::{any, header, path};
use wiremock::{MockServer, ResponseTemplate};

use crate::addepar::{flat_fee, one_fee, written};
use crate::support::{clock, received, reply, script, serve, status, targets};

const TOKEN_PATH: &str = "/public/oauth2/token";

fn grant(n: u32) -> ResponseTemplate {
    reply(200, format!(r#"{{"access_token":"a{n}","refresh_token":"r{n}","expires_in":3600}}"#))
}

fn oauth() -> OAuth {
    OAuth::new("app", "s&cret", "r0")
}

fn builder(server: &MockServer, oauth: OAuth) -> ClientBuilder<Client> {
    Client::builder(server.uri(), "7", Credentials::oauth(oauth)).clock(clock())
}

async fn granting<const N: usize>(grants: [ResponseTemplate; N]) -> MockServer {
    let server = MockServer::builder().start().await;
    script(&server, path(TOKEN_PATH), grants).await;
    server
}

/// The refresh token that each token request has sent.
async fn refreshes(server: &MockServer) -> Vec<String> {
    let requests = received(server).await.into_iter().filter(|r| r.url.path() == TOKEN_PATH);
    let form = "grant_type=refresh_token&client_id=app&client_secret=s%26cret&refresh_token=";
    requests.map(|r| String::from_utf8(r.body).unwrap().replace(form, "")).collect()
}

async fn get_concurrently(client: &Client) -> Vec<feekit::Result<feekit::addepar::Fee>> {
    join_all((0..16).map(|_| client.clone().fees().get(&"1".into()).into_future())).await
}

#[tokio::test]
async fn concurrent_callers_share_one_refresh_and_one_more_after_a_401() {
    let server = granting([grant(1), grant(2), grant(3)]).await;
    script(&server, header("authorization", "Bearer a2"), [one_fee()]).await;
    script(&server, any(), [status(401)]).await;
    let client = builder(&server, oauth()).build().unwrap();
    assert!(get_concurrently(&client).await.iter().all(Result::is_ok));
    assert_eq!(refreshes(&server).await, ["r0", "r1"]);
}

#[tokio::test]
async fn concurrent_callers_share_a_failed_refresh_and_the_next_call_tries_again() {
    let server = granting([reply(400, r#"{"error":"invalid_grant"}"#), grant(1)]).await;
    script(&server, any(), [one_fee()]).await;
    let client = builder(&server, oauth()).build().unwrap();
    for outcome in get_concurrently(&client).await {
        let error = outcome.unwrap_err();
        assert!(error.kind() == ErrorKind::NotSent && error.is_unauthorized(), "{error}");
        assert!(error.to_string().contains("invalid_grant"), "{error}");
    }
    client.fees().get(&"1".into()).await.unwrap();
    assert_eq!(refreshes(&server).await, ["r0", "r0"]);
}

#[tokio::test]
async fn a_second_401_is_final() {
    let server = granting([grant(1)]).await;
    script(&server, any(), [status(401)]).await;
    let client = builder(&server, oauth()).build().unwrap();
    let error = client.fees().create(&flat_fee()).await.unwrap_err();
    assert!(error.is_unauthorized() && !error.may_have_been_applied());
    assert_eq!(targets(&server).await, [TOKEN_PATH, "/v1/fees", TOKEN_PATH, "/v1/fees"]);
}

#[tokio::test]
async fn a_token_routes_failure_says_nothing_about_the_write_or_the_record() {
    for code in [404, 503] {
        let server = granting([status(code)]).await;
        let error = builder(&server, oauth()).build().unwrap().fees().delete(&"1".into()).await;
        let error = error.unwrap_err();
        assert!(!error.is_not_found() && !error.may_have_been_applied(), "{error}");
        assert_eq!(error.token_error().unwrap().status().unwrap(), code);
    }
}

#[tokio::test]
async fn a_token_is_renewed_a_minute_before_its_end() {
    let (server, clock) = (granting([grant(1), grant(2)]).await, clock());
    script(&server, any(), [one_fee()]).await;
    let client = builder(&server, oauth()).clock(clock.clone()).build().unwrap();
    for (seconds, expected) in [(0, 1), (3_539, 1), (1, 2)] {
        clock.advance(Duration::from_secs(seconds));
        client.fees().get(&"1".into()).await.unwrap();
        assert_eq!(refreshes(&server).await.len(), expected);
    }
}

#[tokio::test]
async fn the_token_url_can_be_elsewhere_and_gets_no_firm() {
    let (tokens, server) = (serve([grant(1)]).await, serve([one_fee()]).await);
    let oauth = oauth().token_url(format!("{}/token/", tokens.uri()));
    builder(&server, oauth).build().unwrap().fees().get(&"1".into()).await.unwrap();

    let request = received(&tokens).await.remove(0);
    assert_eq!(request.url.path(), "/token/");
    assert_eq!(request.headers["content-type"], "application/x-www-form-urlencoded");
    assert!(!request.headers.contains_key("addepar-firm"));
    assert_eq!(received(&server).await[0].headers["authorization"], "Bearer a1");
}

struct Store {
    saved: mpsc::UnboundedSender<String>,
    fails_once: AtomicBool,
}

fn store(fails_once: bool) -> (Store, mpsc::UnboundedReceiver<String>) {
    let (saved, receiver) = mpsc::unbounded_channel();
    (Store { saved, fails_once: fails_once.into() }, receiver)
}

#[async_trait]
impl RefreshTokenStore for Store {
    async fn save(&self, refresh_token: &str) -> Result<(), BoxError> {
        if self.fails_once.swap(false, Ordering::SeqCst) {
            return Err("disk full".into());
        }
        Ok(self.saved.send(refresh_token.to_owned())?)
    }
}

/// Holds a token request until it is released.
#[derive(Default)]
struct Gate {
    reached: Notify,
    released: Notify,
}

#[async_trait]
impl Observer for Gate {
    async fn before(&self, attempt: &Attempt) {
        if attempt.is_token_request {
            self.reached.notify_one();
            self.released.notified().await;
        }
    }
}

#[tokio::test]
async fn a_caller_who_gives_up_does_not_lose_the_rotated_token() {
    let server = granting([grant(1), grant(2)]).await;
    script(&server, any(), [one_fee()]).await;
    let ((store, mut saved), gate) = (store(false), Arc::new(Gate::default()));
    let client = builder(&server, oauth().store(store)).observer(gate.clone()).build().unwrap();

    tokio::select! {
        _ = client.fees().get(&"1".into()) => panic!("the gate is shut"),
        () = gate.reached.notified() => {}
    }
    gate.released.notify_one();
    drop(client);
    assert_eq!(saved.recv().await.as_deref(), Some("r1"));
}

#[tokio::test]
async fn a_failed_save_is_reported_and_made_good_by_the_next_call() {
    let server = granting([grant(1), reply(200, r#"{"access_token":"a2"}"#)]).await;
    script(&server, any(), [one_fee()]).await;
    let (store, mut saved) = store(true);
    let fees = builder(&server, oauth().store(store)).build().unwrap().fees();

    let error = fees.get(&"1".into()).await.unwrap_err();
    assert!(error.to_string().ends_with("was not saved: disk full"), "{error}");
    fees.get(&"1".into()).await.unwrap();
    assert_eq!(saved.try_recv().unwrap(), "r1");
    assert_eq!(refreshes(&server).await, ["r0", "r1"]);
}

#[tokio::test]
async fn a_failed_save_is_made_good_while_the_token_route_is_down() {
    let server = granting([grant(1), status(503)]).await;
    let (store, mut saved) = store(true);
    let fees = builder(&server, oauth().store(store)).build().unwrap().fees();

    fees.get(&"1".into()).await.unwrap_err();
    let error = fees.get(&"1".into()).await.unwrap_err();
    assert_eq!(error.token_error().unwrap().status().unwrap(), 503);
    assert_eq!(saved.try_recv().unwrap(), "r1");
}

#[tokio::test]
async fn a_users_token_without_a_lifetime_lasts_until_a_401() {
    struct Counter(std::sync::atomic::AtomicU32);

    #[async_trait]
    impl TokenSource for Counter {
        async fn fetch(&self) -> Result<Token, BoxError> {
            Ok(Token::new(format!("t{}", self.0.fetch_add(1, Ordering::SeqCst))))
        }
    }

    let (server, clock) = (serve([written(), status(401), written()]).await, clock());
    let credentials = Credentials::token_source(Counter(0.into()));
    let client =
        Client::builder(server.uri(), "7", credentials).clock(clock.clone()).build().unwrap();
    client.fees().create(&flat_fee()).await.unwrap();
    clock.advance(Duration::from_secs(1 << 30));
    client.fees().create(&flat_fee()).await.unwrap();

    let requests = received(&server).await;
    let sent: Vec<_> = requests.iter().map(|request| &request.headers["authorization"]).collect();
    assert_eq!(sent, ["Bearer t0", "Bearer t0", "Bearer t1"]);
}

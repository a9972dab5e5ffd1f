//! A token source that fails, hangs or panics.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use feekit::addepar::{Client, Credentials};
use feekit::{BoxError, ErrorKind, ManualClock, Token, TokenSource, async_trait};
use futures_util::future::try_join_all;
use tokio::sync::Notify;
use wiremock::{MockServer, ResponseTemplate};

use crate::addepar::one_fee;
use crate::support::{clock, received, serve, status};

/// What one fetch does. Every token lasts an hour.
enum Fetch {
    Gives(&'static str),
    GivesWhenNotified(&'static str, Arc<Notify>),
    Panics,
}

/// Fails once its fetches are used up.
struct Source(Mutex<VecDeque<Fetch>>);

#[async_trait]
impl TokenSource for Source {
    async fn fetch(&self) -> Result<Token, BoxError> {
        let fetch = self.0.lock().unwrap().pop_front().ok_or("the vault is down")?;
        let token = match fetch {
            Fetch::Gives(token) => token,
            Fetch::GivesWhenNotified(token, release) => {
                release.notified().await;
                token
            }
            Fetch::Panics => panic!("the token source has a bug"),
        };
        Ok(Token::new(token).expires_in(Duration::from_secs(3_600)))
    }
}

struct Scene {
    server: MockServer,
    clock: ManualClock,
    client: Client,
}

impl Scene {
    /// A client that has made one call, and whose token `first` ends in 59 seconds.
    async fn near_the_end<const N: usize>(
        later_fetches: impl IntoIterator<Item = Fetch>,
        responses: [ResponseTemplate; N],
    ) -> Self {
        let (server, clock) = (serve(responses).await, clock());
        let fetches = [Fetch::Gives("first")].into_iter().chain(later_fetches).collect();
        let credentials = Credentials::token_source(Source(Mutex::new(fetches)));
        let client = Client::builder(server.uri(), "7", credentials).clock(clock.clone());
        let scene = Self { server, clock, client: client.build().unwrap() };
        scene.call().await.unwrap();
        scene.clock.advance(Duration::from_secs(3_541));
        scene
    }

    /// Gives the token of the server's latest request.
    async fn call(&self) -> feekit::Result<String> {
        let call = self.client.fees().get(&"1".into());
        tokio::time::timeout(Duration::from_secs(10), call).await.expect("the call is stuck")?;
        let request = received(&self.server).await.pop().unwrap();
        Ok(request.headers["authorization"].to_str().unwrap().replace("Bearer ", ""))
    }
}

#[tokio::test]
async fn a_token_is_used_until_it_ends_while_its_source_fails() {
    let scene = Scene::near_the_end([], [one_fee()]).await;
    assert_eq!(scene.call().await.unwrap(), "first");
    scene.clock.advance(Duration::from_secs(58));
    assert_eq!(scene.call().await.unwrap(), "first");

    scene.clock.advance(Duration::from_secs(1));
    let error = scene.call().await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NotSent);
    assert!(error.to_string().ends_with("the vault is down"), "{error}");
}

#[tokio::test]
async fn calls_do_not_queue_behind_the_renewal_of_a_valid_token() {
    let release = Arc::new(Notify::new());
    let slow = Fetch::GivesWhenNotified("second", Arc::clone(&release));
    let scene = Scene::near_the_end([slow, Fetch::Gives("third")], [one_fee()]).await;
    assert_eq!(try_join_all((0..8).map(|_| scene.call())).await.unwrap(), ["first"; 8]);

    scene.clock.advance(Duration::from_secs(59));
    release.notify_one();
    assert_eq!(scene.call().await.unwrap(), "second");
}

#[tokio::test]
async fn a_token_that_met_a_401_is_not_used_while_its_source_fails() {
    let scene = Scene::near_the_end([], [one_fee(), status(401), one_fee()]).await;
    for _ in 0..2 {
        let error = scene.call().await.unwrap_err();
        assert!(error.to_string().ends_with("the vault is down"), "{error}");
    }
    assert_eq!(received(&scene.server).await.len(), 2);
}

#[tokio::test]
async fn a_source_that_panics_is_asked_again() {
    let fetches = [Fetch::Panics, Fetch::Panics, Fetch::Gives("second")];
    let scene = Scene::near_the_end(fetches, [one_fee()]).await;
    assert_eq!(scene.call().await.unwrap(), "first");

    scene.clock.advance(Duration::from_secs(59));
    assert!(scene.call().await.unwrap_err().to_string().contains("panicked"));
    assert_eq!(scene.call().await.unwrap(), "second");
}

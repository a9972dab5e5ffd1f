//! Connections that are kept open, and that the server or the network has since given up.
//!
//! Each test's runtime has one thread, so it sees nothing of what the server does between calls.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use feekit::addepar::Client;
use feekit::{ClientBuilder, ErrorKind, ManualClock, RetryPolicy};
use futures_util::future::try_join_all;

use crate::addepar::{builder, flat_fee};
use crate::support::clock;

/// A server with keep-alive, on threads of its own.
struct Server {
    url: String,
    clock: ManualClock,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    connections: Vec<TcpStream>,
    /// A request on one of the first so many connections is dropped, and the connection closed.
    forgotten: usize,
    /// The connection that each answered request came on.
    answered_on: Vec<usize>,
}

impl Server {
    fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let server = Self { url, clock: clock(), state: Arc::default() };
        let state = Arc::clone(&server.state);
        thread::spawn(move || {
            for (number, socket) in listener.incoming().map(Result::unwrap).enumerate() {
                state.lock().unwrap().connections.push(socket.try_clone().unwrap());
                let state = Arc::clone(&state);
                thread::spawn(move || answer_requests(&socket, number, &state));
            }
        });
        server
    }

    /// Without retries, so that a lost request shows.
    fn builder(&self) -> ClientBuilder<Client> {
        builder(&self.url).clock(self.clock.clone()).retry(RetryPolicy::none())
    }

    fn close_connections(&self) {
        for socket in &self.state.lock().unwrap().connections {
            let _ = socket.shutdown(Shutdown::Both);
        }
    }

    /// As a firewall does, or a server whose close crosses the next request.
    fn forget_connections(&self) {
        let mut state = self.state.lock().unwrap();
        state.forgotten = state.connections.len();
    }

    fn answered_on(&self) -> Vec<usize> {
        self.state.lock().unwrap().answered_on.clone()
    }
}

fn answer_requests(mut socket: &TcpStream, number: usize, state: &Mutex<State>) {
    let mut reader = BufReader::new(socket);
    loop {
        let lines = reader.by_ref().lines().map_while(Result::ok);
        let head: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
        let length = head.iter().find_map(|line| line.strip_prefix("content-length: "));
        reader.read_exact(&mut vec![0; length.map_or(0, |text| text.parse().unwrap())]).unwrap();
        let mut state = state.lock().unwrap();
        if head.is_empty() || number < state.forgotten {
            let _ = socket.shutdown(Shutdown::Both);
            return;
        }
        state.answered_on.push(number);
        let body = r#"{"data":[{"id":"1","attributes":{"name":"Custody"}}]}"#;
        let response = format!("HTTP/1.1 200 OK\r\ncontent-length: {}\r\n\r\n{body}", body.len());
        socket.write_all(response.as_bytes()).unwrap();
    }
}

#[tokio::test]
async fn no_request_goes_on_a_connection_that_closed_while_the_runtime_was_blocked() {
    let server = Server::start();
    let fees = server.builder().build().unwrap().fees();
    for _ in 0..2 {
        fees.list().await.unwrap();
        server.close_connections();
        fees.create(&flat_fee()).await.unwrap();
        server.close_connections();
        fees.delete(&"1".into()).await.unwrap();
        server.close_connections();
    }
    assert_eq!(server.answered_on().len(), 6);
}

#[tokio::test]
async fn no_write_goes_on_a_connection_that_has_been_idle_for_two_seconds() {
    let server = Server::start();
    let fees = server.builder().build().unwrap().fees();
    fees.list().await.unwrap();
    for _ in 0..2 {
        server.clock.advance(Duration::from_secs(2));
        server.forget_connections();
        try_join_all((0..4).map(|_| fees.create(&flat_fee()).into_future())).await.unwrap();
    }
    assert_eq!(server.answered_on().len(), 9);
}

#[tokio::test]
async fn a_create_that_was_sent_on_a_reused_connection_is_never_sent_again() {
    let server = Server::start();
    let fees = server.builder().retry(RetryPolicy::default()).build().unwrap().fees();
    // On a busy machine a write may find its connection too old to reuse, and then it succeeds.
    for answered in 1..20 {
        fees.create(&flat_fee()).await.unwrap();
        server.forget_connections();
        if let Err(error) = fees.create(&flat_fee()).await {
            assert_eq!((error.kind(), error.attempts()), (ErrorKind::OutcomeUnknown, 1));
            assert!(error.may_have_been_applied());
            return assert_eq!(server.answered_on().len(), 2 * answered - 1);
        }
    }
    panic!("no write reused a connection");
}

#[tokio::test]
async fn a_read_reuses_a_connection_for_as_long_as_the_user_allows() {
    for (allowed, idle, connections) in [(600, 599, 1), (600, 601, 2), (0, 0, 2), (u64::MAX, 9, 1)]
    {
        let server = Server::start();
        let builder = server.builder().pool_idle_timeout(Duration::from_secs(allowed));
        let fees = builder.build().unwrap().fees();
        fees.list().await.unwrap();
        server.clock.advance(Duration::from_secs(idle));
        fees.list().await.unwrap();
        assert_eq!(server.answered_on(), [0, connections - 1], "{idle} s of {allowed}");
    }
}

#[tokio::test]
async fn the_idle_time_can_be_lowered_for_writes_and_never_raised() {
    for (allowed, idle) in [(0, 0), (600, 2)] {
        let server = Server::start();
        let builder = server.builder().pool_idle_timeout(Duration::from_secs(allowed));
        let fees = builder.build().unwrap().fees();
        fees.create(&flat_fee()).await.unwrap();
        server.clock.advance(Duration::from_secs(idle));
        fees.create(&flat_fee()).await.unwrap();
        assert_eq!(server.answered_on(), [0, 1], "{idle} s of {allowed}");
    }
}

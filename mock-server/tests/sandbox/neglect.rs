//! Serving never waits on what a test harness may neglect: an output stream, a client or a delay.

use std::io::{Read, Write};
use std::net::{Shutdown, TcpStream};
use std::time::Duration;

use feekit_mock::{Fault, RequestFilter, Sandbox};

use crate::client::assert_contains;
use crate::records::FEES;
use crate::wire::{connect, head};

const HOUR: Duration = Duration::from_secs(3600);

/// A connection whose request has been handled, and whose response is being held back.
fn delayed_request(sandbox: &Sandbox, fault: Fault) -> TcpStream {
    sandbox.add_fault(fault).unwrap();
    let prefix = sandbox.url().find("/s/").map_or("", |start| &sandbox.url()[start..]);
    let mut stream = connect(sandbox.url());
    stream.write_all(head("GET", &format!("{prefix}{FEES}"), &[]).as_bytes()).unwrap();
    while sandbox.requests(&RequestFilter::new()).unwrap().is_empty() {
        std::thread::yield_now();
    }
    stream
}

/// Reads until the server closes the connection. A read that times out is a failure.
#[track_caller]
fn rest_of(mut stream: TcpStream) -> String {
    stream.set_read_timeout(Some(Duration::from_secs(20))).unwrap();
    let mut rest = String::new();
    if let Err(error) = stream.read_to_string(&mut rest) {
        assert_eq!(error.kind(), std::io::ErrorKind::ConnectionReset, "{error}");
    }
    rest
}

#[test]
fn a_delay_ends_when_its_client_leaves() {
    for (fault, more_bytes, response) in [
        (Fault::delay(FEES, HOUR), "", "200 OK"),
        (Fault::delay(FEES, HOUR), "GET /unread", "200 OK"),
        (Fault::status(FEES, 503).delayed_by(HOUR), "", "503"),
        (Fault::reset(FEES).delayed_by(HOUR), "", ""),
    ] {
        let sandbox = Sandbox::start().unwrap();
        let mut stream = delayed_request(&sandbox, fault);
        stream.write_all(more_bytes.as_bytes()).unwrap();
        // The server sees this as it sees a close, and the test can still watch the other half.
        stream.shutdown(Shutdown::Write).unwrap();
        assert_contains(rest_of(stream), response);
    }
}

#[test]
fn a_delay_ends_when_its_sandbox_goes() {
    let server = Sandbox::start().unwrap();
    let named = server.named("job").unwrap();
    let stream = delayed_request(&named, Fault::delay(FEES, HOUR));
    named.remove().unwrap();
    assert_contains(rest_of(stream), "200 OK");

    let stream = delayed_request(&server, Fault::delay(FEES, HOUR));
    drop(server);
    assert_eq!(rest_of(stream), "");
}

#[cfg(all(unix, feature = "cli"))]
mod output {
    use std::io::{BufRead, BufReader};
    use std::os::fd::OwnedFd;
    use std::os::unix::net::UnixStream;
    use std::process::{Child, Stdio};

    use super::*;
    use crate::client::Client;
    use crate::process::{command, signal};

    struct Running(Child);

    impl Drop for Running {
        fn drop(&mut self) {
            _ = self.0.kill();
            _ = self.0.wait();
        }
    }

    impl Running {
        #[track_caller]
        fn assert_stops_on_sigterm(&mut self) {
            signal(&self.0, "TERM");
            let deadline = std::time::Instant::now() + Duration::from_secs(20);
            while self.0.try_wait().unwrap().is_none() {
                assert!(std::time::Instant::now() < deadline, "it ignored SIGTERM");
                std::thread::yield_now();
            }
            assert!(self.0.wait().unwrap().success());
        }
    }

    /// Starts the command with standard error on a pipe, and logs far more than a pipe holds.
    fn after_many_long_requests() -> (Running, usize) {
        const REQUESTS: usize = 600;
        let mut command = command(&[]);
        let mut running =
            Running(command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap());
        let mut first_line = String::new();
        BufReader::new(running.0.stdout.take().unwrap()).read_line(&mut first_line).unwrap();
        let url = first_line.split_whitespace().last().unwrap();
        let request = head("GET", &format!("{FEES}/1?include={}", ",".repeat(4000)), &[]);
        for _ in 0..REQUESTS {
            let mut stream = connect(url);
            stream.write_all(request.as_bytes()).unwrap();
            assert_contains(rest_of(stream), "200 OK");
        }
        (running, REQUESTS)
    }

    #[test]
    fn an_unread_log_holds_up_neither_requests_nor_a_stop() {
        after_many_long_requests().0.assert_stops_on_sigterm();
    }

    #[test]
    fn every_log_line_is_either_written_or_counted_as_dropped() {
        let (running, requests) = after_many_long_requests();
        let (mut running, mut written, mut dropped) = (running, 0, 0);
        let mut lines = BufReader::new(running.0.stderr.take().unwrap()).lines();
        while written + dropped < requests {
            let line = lines.next().unwrap().unwrap();
            match line.split_once(" log lines were dropped") {
                Some((count, _)) => {
                    dropped += count.rsplit(' ').next().unwrap().parse::<usize>().unwrap();
                }
                None => written += usize::from(line.ends_with("-> 200")),
            }
        }
        assert!(dropped > 0 && written + dropped == requests, "{written} and {dropped}");
    }

    #[test]
    fn a_full_standard_output_holds_up_neither_requests_nor_a_stop() {
        let (mut full, _unread) = UnixStream::pair().unwrap();
        full.set_nonblocking(true).unwrap();
        while full.write(b"x").is_ok() {}
        full.set_nonblocking(false).unwrap();

        // The banner cannot say which port was picked, so the test picks one.
        let address = std::net::TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();
        let mut command = command(&["--quiet", "--port", &address.port().to_string()]);
        let mut running = Running(command.stdout(OwnedFd::from(full)).spawn().unwrap());
        let client = Client::at(&format!("http://{address}"));
        while client.try_send("GET", "/__sandbox/health", "").is_err() {
            assert!(running.0.try_wait().unwrap().is_none(), "it did not start");
        }
        running.assert_stops_on_sigterm();
    }
}

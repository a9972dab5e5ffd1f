//! Plain sockets, for what an HTTP client would hide or refuse to send.

use std::io::{self, Read, Write};
use std::net::TcpStream;
use std::time::Duration;

/// Turns a hang into a failure.
pub(crate) const GIVE_UP: Duration = Duration::from_secs(120);

pub(crate) fn connect(url: &str) -> TcpStream {
    let address = url.split('/').nth(2).unwrap();
    let stream = TcpStream::connect(address).unwrap();
    stream.set_read_timeout(Some(GIVE_UP)).unwrap();
    stream
}

/// The head of an authenticated Addepar request, after which the server closes the connection.
pub(crate) fn head(method: &str, path: &str, more_headers: &[&str]) -> String {
    let more: String = more_headers.iter().flat_map(|header| [header, "\r\n"]).collect();
    format!(
        "{method} {path} HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nAddepar-Firm: 1\r\n\
         Authorization: Bearer sandbox-token\r\nContent-Type: application/vnd.api+json\r\n{more}\r\n"
    )
}

pub(crate) fn post(path: &str, body: &str) -> String {
    head("POST", path, &[&format!("Content-Length: {}", body.len())]) + body
}

/// Sends the request, and reads until the connection ends.
pub(crate) fn exchange(mut stream: impl Read + Write, request: &str) -> io::Result<String> {
    stream.write_all(request.as_bytes())?;
    let mut answer = String::new();
    stream.read_to_string(&mut answer).map(|_| answer)
}

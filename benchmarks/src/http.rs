//! A keep-alive client that does as little as it can, so that a timing is mostly the server's.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;

use crate::Result;

pub const CREDENTIALS: [&str; 2] = ["Authorization: Bearer sandbox-token", "Addepar-Firm: 1"];
pub const JSON_API: &str = "application/vnd.api+json";

pub struct Connection(BufReader<TcpStream>);

impl Connection {
    pub fn open(url: &str) -> Result<Self> {
        let stream = TcpStream::connect(url.trim_start_matches("http://"))?;
        stream.set_nodelay(true)?;
        Ok(Self(BufReader::new(stream)))
    }

    pub fn get(&mut self, path: &str) -> Result<String> {
        self.send("GET", path, "")
    }

    /// Gives the body of a 2xx. Any other status is an error, so that no refusal is ever timed.
    pub fn send(&mut self, method: &str, path: &str, body: &str) -> Result<String> {
        let media_type = if path.starts_with("/api/") { JSON_API } else { "application/json" };
        let ([token, firm], length) = (CREDENTIALS, body.len());
        let request = format!(
            "{method} {path} HTTP/1.1\r\nHost: localhost\r\n{token}\r\n{firm}\r\n\
             Content-Type: {media_type}\r\nContent-Length: {length}\r\n\r\n{body}"
        );
        self.0.get_mut().write_all(request.as_bytes())?;

        let mut head = String::new();
        while self.0.read_line(&mut head)? > "\r\n".len() {}
        let length = head.lines().find_map(|line| line.strip_prefix("content-length: "));
        let mut answer = vec![0; length.unwrap_or("0").parse()?];
        self.0.read_exact(&mut answer)?;
        let answer = String::from_utf8(answer)?;
        if !head.starts_with("HTTP/1.1 2") {
            return Err(format!("{method} {path}: {head}{answer}").into());
        }
        Ok(answer)
    }
}

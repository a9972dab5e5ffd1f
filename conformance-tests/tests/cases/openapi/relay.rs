//! A TCP relay in front of a sandbox. Unlike a case's own record, it sees every answer: those to
//! plain HTTP calls, token requests and control routes too.

use std::io;
use std::sync::{Arc, Mutex};

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::tcp::{ReadHalf, WriteHalf};
use tokio::net::{TcpListener, TcpStream};

/// A whole request or response.
#[derive(Clone, Default)]
pub(super) struct Message {
    /// The three parts of its first line.
    pub(super) line: [String; 3],
    pub(super) headers: Vec<(String, String)>,
    pub(super) body: Vec<u8>,
}

impl Message {
    pub(super) fn header(&self, name: &str) -> Option<&str> {
        let found = self.headers.iter().find(|(sent, _)| sent.eq_ignore_ascii_case(name));
        found.map(|(_, value)| value.as_str())
    }

    /// Takes the first message off a stream, unless it was cut short.
    fn take(stream: &mut &[u8], has_body: bool) -> Option<Self> {
        let line_length = stream.iter().position(|byte| *byte == b'\n')?;
        let (line, rest) = stream.split_at(line_length + 1);
        let line = String::from_utf8_lossy(line);
        let mut parts = line.trim_end().splitn(3, ' ').map(str::to_owned);

        let mut headers = [httparse::EMPTY_HEADER; 64];
        let httparse::Status::Complete((length, headers)) =
            httparse::parse_headers(rest, &mut headers).unwrap()
        else {
            return None;
        };
        let headers = headers.iter().map(|header| {
            (header.name.to_owned(), String::from_utf8_lossy(header.value).into_owned())
        });
        let mut message = Self {
            line: std::array::from_fn(|_| parts.next().unwrap_or_default()),
            headers: headers.collect(),
            body: Vec::new(),
        };
        assert_eq!(message.header("transfer-encoding"), None, "the relay cannot read chunks");
        let size = message.header("content-length").filter(|_| has_body);
        let (body, rest) =
            rest[length..].split_at_checked(size.map_or(0, |size| size.parse().unwrap()))?;
        message.body = body.to_vec();
        *stream = rest;
        Some(message)
    }
}

/// What went each way on one connection.
#[derive(Default)]
struct Transcript {
    sent: Mutex<Vec<u8>>,
    answered: Mutex<Vec<u8>>,
}

/// It runs until its runtime is dropped.
pub(super) struct Relay {
    pub(super) url: String,
    transcripts: Arc<Mutex<Vec<Arc<Transcript>>>>,
}

impl Relay {
    pub(super) async fn to(sandbox_url: &str) -> Self {
        let address = sandbox_url.strip_prefix("http://").unwrap().to_owned();
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let relay = Self { url, transcripts: Arc::default() };
        let transcripts = Arc::clone(&relay.transcripts);
        tokio::spawn(async move {
            loop {
                let (client, _) = listener.accept().await.unwrap();
                let server = TcpStream::connect(&address).await.unwrap();
                let transcript = Arc::default();
                transcripts.lock().unwrap().push(Arc::clone(&transcript));
                tokio::spawn(carry(client, server, transcript));
            }
        });
        relay
    }

    /// Each request that got a whole answer, with that answer.
    pub(super) fn exchanges(&self) -> Vec<(Message, Message)> {
        let mut exchanges = Vec::new();
        for transcript in self.transcripts.lock().unwrap().iter() {
            let mut sent = &transcript.sent.lock().unwrap().clone()[..];
            let mut answered = &transcript.answered.lock().unwrap().clone()[..];
            while let Some(request) = Message::take(&mut sent, true)
                && let Some(response) = Message::take(&mut answered, request.line[0] != "HEAD")
            {
                exchanges.push((request, response));
            }
        }
        exchanges
    }
}

async fn carry(mut client: TcpStream, mut server: TcpStream, transcript: Arc<Transcript>) {
    client.set_nodelay(true).and_then(|()| server.set_nodelay(true)).unwrap();
    let ((from_client, to_client), (from_server, to_server)) = (client.split(), server.split());
    let carried = tokio::try_join!(
        copy(from_client, to_server, &transcript.sent),
        copy(from_server, to_client, &transcript.answered),
    );
    // A reset is passed on as a reset.
    if carried.is_err() {
        _ = client.set_zero_linger();
    }
}

async fn copy(
    mut from: ReadHalf<'_>,
    mut to: WriteHalf<'_>,
    log: &Mutex<Vec<u8>>,
) -> io::Result<()> {
    let mut buffer = vec![0; 16 << 10];
    loop {
        match from.read(&mut buffer).await? {
            0 => return to.shutdown().await,
            length => {
                log.lock().unwrap().extend(&buffer[..length]);
                to.write_all(&buffer[..length]).await?;
            }
        }
    }
}

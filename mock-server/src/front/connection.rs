//! One client connection. It owns the socket, so that a fault can really reset it.

use std::io;
use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use hyper::body::Incoming;
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::io::{AsyncRead, AsyncWrite};
use tokio::net::TcpStream;
use tokio_io_timeout::TimeoutWriter;

use super::body::{self, Outgoing};
use crate::engine::faults::ConnectionFault;
use crate::engine::{Engine, Reply};
use crate::kit::Request;

#[derive(Clone)]
pub(super) enum Transport {
    Plain,
    #[cfg(feature = "tls")]
    Tls(tokio_rustls::TlsAcceptor),
}

/// Serves a client until it leaves, or neither sends nor reads for as long as `patience`.
pub(super) async fn serve(
    mut stream: TcpStream,
    transport: Transport,
    engine: Arc<Engine>,
    patience: Duration,
) {
    _ = stream.set_nodelay(true);
    let secure = !matches!(transport, Transport::Plain);
    let connection = Connection { engine, secure, patience, reset: AtomicBool::new(false) };
    match transport {
        Transport::Plain => connection.speak_http(&mut stream).await,
        #[cfg(feature = "tls")]
        Transport::Tls(acceptor) => {
            match tokio::time::timeout(patience, acceptor.accept(&mut stream)).await {
                Ok(Ok(stream)) => connection.speak_http(stream).await,
                Ok(Err(error)) => tracing::info!(
                    "a TLS handshake failed; does the client trust the sandbox's CA? {error}"
                ),
                Err(_) => {}
            }
        }
    }
    if connection.reset.load(Ordering::Relaxed) {
        _ = stream.set_zero_linger();
    }
}

struct Connection {
    engine: Arc<Engine>,
    secure: bool,
    patience: Duration,
    reset: AtomicBool,
}

impl Connection {
    async fn speak_http(&self, stream: impl AsyncRead + AsyncWrite + Unpin) {
        let mut stream = TimeoutWriter::new(stream);
        stream.set_timeout(Some(self.patience));
        // An error here is a client that went away, or a fault doing its job.
        _ = http1::Builder::new()
            .timer(TokioTimer::new())
            .header_read_timeout(self.patience)
            // A vendor handles a request that it has in full, even if the client hangs up.
            .half_close(true)
            .serve_connection(
                TokioIo::new(pin!(stream)),
                service_fn(|request| self.answer(request)),
            )
            .await;
    }

    async fn answer(
        &self,
        request: http::Request<Incoming>,
    ) -> io::Result<http::Response<Outgoing>> {
        let (http::request::Parts { method, uri, headers, .. }, incoming) = request.into_parts();
        let mut request = Request {
            method,
            uri,
            headers,
            body: bytes::Bytes::new(),
            oversized: false,
            secure: self.secure,
        };
        body::read(incoming, &mut request, &self.engine, self.patience).await?;

        let Reply { response, delay, connection } = match self.engine.try_handle(&request) {
            Some(reply) => reply,
            None => {
                let engine = self.engine.clone();
                tokio::task::spawn_blocking(move || engine.handle(&request)).await?
            }
        };
        if let Some(delay) = delay {
            tokio::time::sleep(delay).await;
        }
        let mut answer = http::Response::new(match connection {
            None => Outgoing::whole(response.body),
            Some(ConnectionFault::Truncate) => Outgoing::truncated(response.body),
            Some(ConnectionFault::Reset) => {
                self.reset.store(true, Ordering::Relaxed);
                return Err(io::ErrorKind::ConnectionReset.into());
            }
        });
        *answer.status_mut() = response.status;
        answer.headers_mut().extend(response.headers);
        Ok(answer)
    }
}

#[cfg(test)]
mod tests {
    use socket2::SockRef;
    use tokio::io::AsyncWriteExt;
    use tokio::net::TcpListener;

    use super::*;
    use crate::Sandbox;

    /// Sends these bytes, then neither sends, reads nor closes.
    async fn assert_hangs_up_after(sent: &str, transport: Transport) {
        let name = "x".repeat(1 << 20);
        let fee = format!(r#"{{"id":9,"attributes":{{"name":"{name}","fee_structure":"FLAT"}}}}"#);
        let builder =
            Sandbox::builder().no_auth().fixtures(format!(r#"{{"addepar":{{"fees":[{fee}]}}}}"#));
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let mut client = TcpStream::connect(listener.local_addr().unwrap()).await.unwrap();
        let (stream, _) = listener.accept().await.unwrap();
        SockRef::from(&stream).set_send_buffer_size(4096).unwrap();
        SockRef::from(&client).set_recv_buffer_size(4096).unwrap();
        client.write_all(sent.as_bytes()).await.unwrap();
        stream.writable().await.unwrap();

        let served =
            serve(stream, transport, builder.engine(true).unwrap(), Duration::from_millis(50));
        let outcome = tokio::time::timeout(Duration::from_secs(20), served).await;
        assert!(outcome.is_ok(), "the connection stayed open after {sent:?}");
    }

    #[tokio::test]
    async fn a_client_that_stops_sending_is_dropped() {
        for sent in [
            "",
            "GET /v1/fees HTTP/1.1\r\nHos",
            "POST /v1/fees HTTP/1.1\r\nContent-Length: 9\r\n\r\n{",
            "POST /v1/fees HTTP/1.1\r\nContent-Length: 99999999\r\n\r\n{",
            "GET /v1/fees/1 HTTP/1.1\r\n\r\n",
        ] {
            assert_hangs_up_after(sent, Transport::Plain).await;
        }
    }

    #[tokio::test]
    async fn a_client_that_stops_reading_is_dropped() {
        assert_hangs_up_after("GET /v1/fees/9 HTTP/1.1\r\n\r\n", Transport::Plain).await;
    }

    #[cfg(feature = "tls")]
    #[tokio::test]
    async fn a_client_that_stops_in_the_handshake_is_dropped() {
        let authority = crate::front::tls::Authority::obtain(None).unwrap();
        let acceptor = authority.acceptor([127, 0, 0, 1].into()).unwrap();
        assert_hangs_up_after("\x16\x03", Transport::Tls(acceptor)).await;
    }
}

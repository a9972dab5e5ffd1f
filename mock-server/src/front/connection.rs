//! One client connection. It owns the socket, so that a fault can really reset it.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use hyper::body::Incoming;
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::io::{AsyncRead, AsyncWrite};
use tokio::net::TcpStream;

use super::body::{self, Outgoing};
use crate::engine::faults::ConnectionFault;
use crate::engine::{Engine, Reply};
use crate::kit::Request;

/// How long a client may stay silent, between requests or within one.
pub(super) const IDLE_TIMEOUT: Duration = Duration::from_secs(30);

#[derive(Clone)]
pub(super) enum Transport {
    Plain,
    #[cfg(feature = "tls")]
    Tls(tokio_rustls::TlsAcceptor),
}

pub(super) async fn serve(mut stream: TcpStream, transport: Transport, engine: Arc<Engine>) {
    _ = stream.set_nodelay(true);
    let secure = !matches!(transport, Transport::Plain);
    let connection = Connection { engine, secure, reset: AtomicBool::new(false) };
    match transport {
        Transport::Plain => connection.speak_http(&mut stream).await,
        #[cfg(feature = "tls")]
        Transport::Tls(acceptor) => {
            match tokio::time::timeout(IDLE_TIMEOUT, acceptor.accept(&mut stream)).await {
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
    reset: AtomicBool,
}

impl Connection {
    async fn speak_http(&self, stream: impl AsyncRead + AsyncWrite + Unpin) {
        // An error here is a client that went away, or a fault doing its job.
        _ = http1::Builder::new()
            .timer(TokioTimer::new())
            .header_read_timeout(IDLE_TIMEOUT)
            // A vendor handles a request that it has in full, even if the client hangs up.
            .half_close(true)
            .serve_connection(TokioIo::new(stream), service_fn(|request| self.answer(request)))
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
        body::read(incoming, &mut request, &self.engine).await?;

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

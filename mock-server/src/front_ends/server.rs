//! Listening, on a thread and runtime of its own, so that it serves sync and async tests alike and
//! a test's paused time does not reach it.

use std::net::{SocketAddr, ToSocketAddrs};
use std::sync::Arc;
use std::thread::JoinHandle;
use std::time::Duration;

use tokio::net::TcpListener;
use tokio::runtime;
use tokio::sync::oneshot;

use super::connection::{self, Transport};
use crate::engine::Engine;
use crate::error::Error;

/// How long a client may neither send nor read, between requests or within one.
const IDLE_TIMEOUT: Duration = Duration::from_secs(30);
/// The standard library's 128 would make a burst of parallel tests wait a second to connect.
const BACKLOG: i32 = 4096;

pub(crate) struct Listener {
    socket: std::net::TcpListener,
    pub(crate) address: SocketAddr,
    transport: Transport,
}

impl Listener {
    pub(crate) fn bind(host: &str, port: u16) -> Result<Self, Error> {
        let bind = || {
            let mut candidates: Vec<SocketAddr> = (host, port).to_socket_addrs()?.collect();
            candidates.sort_by_key(SocketAddr::is_ipv6);
            let first = candidates.first().ok_or(std::io::ErrorKind::AddrNotAvailable)?;
            let socket = std::net::TcpListener::bind(first)?;
            socket2::SockRef::from(&socket).listen(BACKLOG)?;
            socket.set_nonblocking(true)?;
            Ok(Self { address: socket.local_addr()?, socket, transport: Transport::Plain })
        };
        bind().map_err(|cause: std::io::Error| {
            Error::io(format_args!("listen on {host}:{port}"), cause)
        })
    }

    #[cfg(feature = "tls")]
    pub(crate) fn with_tls(self, acceptor: tokio_rustls::TlsAcceptor) -> Self {
        Self { transport: Transport::Tls(acceptor), ..self }
    }
}

/// Serves until it is dropped. By then its ports are closed and its writes are done.
pub(crate) struct Server {
    stop: Option<oneshot::Sender<()>>,
    thread: Option<JoinHandle<()>>,
}

impl Server {
    pub(crate) fn start(
        engine: &Arc<Engine>,
        listeners: Vec<Listener>,
        mut runtime: runtime::Builder,
    ) -> Result<Self, Error> {
        let cannot_start = |cause| Error::io("start the server", cause);
        let (stop, stopped) = oneshot::channel();
        let (ready, readiness) = std::sync::mpsc::channel();
        let engine = engine.clone();
        // The runtime is made and dropped on the thread, as the caller may be inside another one.
        let serve = move || -> std::io::Result<runtime::Runtime> {
            let runtime = runtime.enable_all().build()?;
            let _context = runtime.enter();
            for Listener { socket, transport, .. } in listeners {
                runtime.spawn(accept(TcpListener::from_std(socket)?, transport, engine.clone()));
            }
            Ok(runtime)
        };
        let thread = std::thread::Builder::new().name("feekit-mock".to_owned()).spawn(move || {
            match serve() {
                Ok(runtime) => {
                    drop(ready);
                    _ = runtime.block_on(stopped);
                }
                Err(error) => _ = ready.send(error),
            }
        });
        let server = Self { stop: Some(stop), thread: Some(thread.map_err(cannot_start)?) };
        readiness.recv().map_or(Ok(server), |error| Err(cannot_start(error)))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        drop(self.stop.take());
        _ = self.thread.take().map(JoinHandle::join);
    }
}

async fn accept(listener: TcpListener, transport: Transport, engine: Arc<Engine>) {
    loop {
        match listener.accept().await {
            Ok((stream, _)) => {
                tokio::spawn(connection::serve(
                    stream,
                    transport.clone(),
                    engine.clone(),
                    IDLE_TIMEOUT,
                ));
            }
            // Usually out of file descriptors, which passes as connections close.
            Err(error) => {
                tracing::warn!("cannot accept a connection: {error}");
                tokio::time::sleep(Duration::from_millis(100)).await;
            }
        }
    }
}

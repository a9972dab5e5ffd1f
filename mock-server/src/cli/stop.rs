//! What ends a sandbox that runs no command: Ctrl-C, SIGTERM or, on request, the end of its input.

use std::io;
use std::sync::Arc;

use tokio::runtime::Runtime;
use tokio::sync::Notify;

pub(super) struct Stop {
    runtime: Runtime,
    requested: Arc<Notify>,
}

impl Stop {
    pub(super) fn listen(until_stdin_closes: bool) -> io::Result<Self> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_io().build()?;
        let requested = Arc::new(Notify::new());

        let (signalled, request) = (runtime.block_on(async { stop_signal() })?, requested.clone());
        runtime.spawn(async move {
            signalled.await;
            request.notify_one();
        });
        if until_stdin_closes {
            let request = requested.clone();
            std::thread::Builder::new().name("feekit-input".to_owned()).spawn(move || {
                _ = io::copy(&mut io::stdin(), &mut io::sink());
                request.notify_one();
            })?;
        }
        Ok(Self { runtime, requested })
    }

    pub(super) fn wait(self) {
        self.runtime.block_on(self.requested.notified());
    }
}

#[cfg(unix)]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let (mut interrupt, mut terminate) =
        (signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?);
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    })
}

#[cfg(not(unix))]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    let mut interrupt = tokio::signal::windows::ctrl_c()?;
    Ok(async move { _ = interrupt.recv().await })
}

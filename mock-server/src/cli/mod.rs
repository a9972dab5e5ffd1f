//! The `feekit-mock` command. Its flags are its interface; this module is not part of the API.

mod args;
mod banner;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

use self::args::Args;
use crate::Error;

/// Serves until Ctrl-C or SIGTERM.
pub fn main() -> ExitCode {
    match run(&Args::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            _ = writeln!(io::stderr(), "error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(args: &Args) -> Result<(), Error> {
    let level = if args.quiet { tracing::Level::WARN } else { tracing::Level::INFO };
    let log = tracing_subscriber::fmt().with_writer(io::stderr).log_internal_errors(false);
    log.with_target(false).with_max_level(level).init();

    let no_signals = |cause| Error::io("listen for signals", cause);
    let signals =
        tokio::runtime::Builder::new_current_thread().enable_io().build().map_err(no_signals)?;
    // Before the first line, which tells a supervisor that it may stop us.
    let stopped = signals.block_on(async { stop_signal() }).map_err(no_signals)?;

    let sandbox = args.builder()?.serve_on(tokio::runtime::Builder::new_multi_thread())?;
    #[cfg(feature = "tls")]
    if let Some((path, certificate)) = args.tls_ca_out.as_ref().zip(sandbox.tls_ca_pem()) {
        std::fs::write(path, certificate)
            .map_err(|cause| Error::io(format_args!("write {}", path.display()), cause))?;
    }
    // A supervisor may read the first line and close the pipe.
    _ = io::stdout().write_all(banner::banner(&sandbox)?.as_bytes());

    signals.block_on(stopped);
    Ok(())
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

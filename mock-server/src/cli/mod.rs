//! The `feekit-mock` command. Its flags are its interface; this module is not part of the API.

mod args;
mod banner;
mod output;
mod variables;

use std::io;
use std::process::ExitCode;
use std::sync::Arc;

use clap::{CommandFactory, FromArgMatches};

use self::args::Args;
use self::output::Output;
use crate::error::Error;

const USAGE_ERROR: u8 = 2;

/// Serves until Ctrl-C or SIGTERM.
pub fn main() -> ExitCode {
    let (Ok(stdout), Ok(stderr)) = (Output::to(io::stdout()), Output::to(io::stderr())) else {
        eprintln!("error: cannot start a thread");
        return ExitCode::FAILURE;
    };
    let command = variables::without_unset(Args::command());
    let args = command.clone().try_get_matches().and_then(|given| Args::from_arg_matches(&given));
    let status = match args.map(|args| run(&args, &stdout, &stderr)) {
        Ok(Ok(())) => ExitCode::SUCCESS,
        Ok(Err(error)) => {
            stderr.print(format!("error: {error}\n{}", variables::note(&command, None)));
            ExitCode::FAILURE
        }
        Err(help) if !help.use_stderr() => help.exit(),
        Err(mistake) => {
            stderr.print(format!("{mistake}{}", variables::note(&command, Some(&mistake))));
            ExitCode::from(USAGE_ERROR)
        }
    };
    stdout.finish();
    stderr.finish();
    status
}

fn run(args: &Args, stdout: &Output, stderr: &Arc<Output>) -> Result<(), Error> {
    let level = if args.quiet { tracing::Level::WARN } else { tracing::Level::INFO };
    let log = tracing_subscriber::fmt().with_writer(stderr.clone()).log_internal_errors(false);
    log.with_target(false).with_max_level(level).init();
    // The default hook writes to standard error itself, with a sandbox's lock held.
    std::panic::set_hook(Box::new(|panic| tracing::error!("{panic}")));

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
    stdout.print(banner::banner(&sandbox)?);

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

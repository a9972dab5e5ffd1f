//! Standard output and standard error, each written by a thread of its own.
//!
//! A stream that is closed or unread must not stop a run, which may have yet to clean up. The
//! queues need no bound, as a run prints a few lines for each case.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

/// How long the command waits for a reader that takes nothing.
const PATIENCE: Duration = Duration::from_secs(5);

static STDOUT: LazyLock<Mutex<Stream>> = LazyLock::new(|| Stream::start(io::stdout()).into());
static STDERR: LazyLock<Mutex<Stream>> = LazyLock::new(|| Stream::start(io::stderr()).into());

/// Never waits.
pub(super) fn say(text: impl Display) {
    lock(&STDOUT).push(text);
}

/// Waits for the reader, so it is only for when no case is running.
pub(super) fn complain(problem: impl Display) {
    // Both streams may go to one place, where the order matters.
    flush();
    tell(format_args!("error: {problem}"));
}

/// Waits until all that was said is written, or the reader has stopped taking it.
pub(super) fn flush() {
    if let Some(lost) = lock(&STDOUT).drain() {
        tell(format_args!("warning: standard output is not being read; lines dropped: {lost}"));
    }
}

fn tell(text: impl Display) {
    let mut stderr = lock(&STDERR);
    stderr.push(text);
    stderr.drain();
}

fn lock(stream: &Mutex<Stream>) -> MutexGuard<'_, Stream> {
    stream.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Stream {
    lines: Sender<String>,
    receipts: Receiver<()>,
    /// The lines whose receipt has not been taken.
    outstanding: usize,
    is_abandoned: bool,
}

impl Stream {
    fn start(mut sink: impl Write + Send + 'static) -> Self {
        let (lines, queue) = mpsc::channel::<String>();
        let (written, receipts) = mpsc::channel();
        // Without the thread, the stream is as one that is not read.
        _ = thread::Builder::new().spawn(move || {
            for line in queue {
                // A reader that closed the stream wants no more of it.
                _ = sink.write_all(line.as_bytes());
                _ = written.send(());
            }
        });
        Self { lines, receipts, outstanding: 0, is_abandoned: false }
    }

    fn push(&mut self, text: impl Display) {
        for line in format!("{text}\n").split_inclusive('\n') {
            _ = self.lines.send(line.to_owned());
            self.outstanding += 1;
        }
    }

    /// The number of lines left unwritten, if this call gave up on the reader.
    fn drain(&mut self) -> Option<usize> {
        while self.outstanding > 0 && !self.is_abandoned {
            if self.receipts.recv_timeout(PATIENCE).is_err() {
                self.is_abandoned = true;
                return Some(self.outstanding);
            }
            self.outstanding -= 1;
        }
        None
    }
}

//! The real `feekit-mock` binary, on a free port.

use std::ffi::OsStr;
use std::io::{BufRead, BufReader, Read, Seek};
use std::process::{Child, ChildStdout, Command, ExitStatus, Stdio};

use crate::client::Client;

const BINARY: &str = env!("CARGO_BIN_EXE_feekit-mock");

pub(crate) fn command(args: &[&str]) -> Command {
    isolated(BINARY, args)
}

/// The command on a disk that is full once a file has this many blocks of 512 bytes.
pub(crate) fn command_on_small_disk(blocks: u32, args: &[&str]) -> Command {
    let script = format!(r#"trap "" XFSZ; ulimit -f {blocks}; exec "$0" "$@""#);
    isolated("/bin/sh", [&["-c", &script, BINARY], args].concat())
}

/// The command as `nohup` starts it.
pub(crate) fn command_ignoring_hangups(args: &[&str]) -> Command {
    isolated("/bin/sh", [&["-c", r#"trap "" HUP; exec "$0" "$@""#, BINARY], args].concat())
}

fn isolated(program: &str, args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Command {
    let mut command = Command::new(program);
    command.args(args).env_clear().env("FEEKIT_PORT", "0").stdin(Stdio::null());
    command
}

pub(crate) fn signal(child: &Child, name: &str) {
    let kill = format!("kill -s {name} {}", child.id());
    assert!(Command::new("/bin/sh").args(["-c", &kill]).status().unwrap().success());
}

/// Killed when it is dropped.
pub(crate) struct Process {
    child: Child,
    stdout: BufReader<ChildStdout>,
    stderr: std::fs::File,
    pub(crate) first_line: String,
}

pub(crate) struct Ended {
    pub(crate) status: ExitStatus,
    /// What followed the first line.
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Process {
    fn spawn(command: &mut Command) -> Self {
        let stderr = tempfile::tempfile().unwrap();
        let mut child =
            command.stdout(Stdio::piped()).stderr(stderr.try_clone().unwrap()).spawn().unwrap();
        let mut stdout = BufReader::new(child.stdout.take().unwrap());
        let mut first_line = String::new();
        stdout.read_line(&mut first_line).unwrap();
        Self { child, stdout, stderr, first_line }
    }

    /// Waits for the first line.
    #[track_caller]
    pub(crate) fn start(command: &mut Command) -> Self {
        let process = Self::spawn(command);
        assert!(!process.first_line.is_empty(), "it did not start: {}", process.wait().stderr);
        process
    }

    /// Gives the message of a command that must refuse to start.
    #[track_caller]
    pub(crate) fn refusal(command: &mut Command) -> String {
        let process = Self::spawn(command);
        assert_eq!(process.first_line, "", "it started");
        let Ended { status, stderr, .. } = process.wait();
        assert!(matches!(status.code(), Some(1 | 2)), "{status}: {stderr}");
        stderr
    }

    pub(crate) fn url(&self, scheme: &str) -> &str {
        let prefix = format!("{scheme}://");
        self.first_line.split_whitespace().find(|word| word.starts_with(&prefix)).unwrap()
    }

    pub(crate) fn client(&self) -> Client {
        Client::addepar(self.url("http"))
    }

    /// Sends a signal such as `TERM`, and waits for the end.
    pub(crate) fn stop(self, name: &str) -> Ended {
        signal(&self.child, name);
        self.wait()
    }

    pub(crate) fn close_stdin(&mut self) {
        drop(self.child.stdin.take().unwrap());
    }

    pub(crate) fn wait(mut self) -> Ended {
        let (mut stdout, mut stderr) = (String::new(), String::new());
        self.stdout.read_to_string(&mut stdout).unwrap();
        let status = self.child.wait().unwrap();
        self.stderr.rewind().unwrap();
        self.stderr.read_to_string(&mut stderr).unwrap();
        Ended { status, stdout, stderr }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

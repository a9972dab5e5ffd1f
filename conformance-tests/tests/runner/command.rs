//! Starting the binary and reading what it left.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub(crate) fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_feekit-conformance"));
    command.args(args).env_clear().stdin(Stdio::null());
    command
}

/// Runs the command to its end, with both reports.
pub(crate) fn run(command: &mut Command) -> Ended {
    Running::start(command).wait()
}

/// Killed when it is dropped.
pub(crate) struct Running {
    child: Child,
    stdout: BufReader<ChildStdout>,
    folder: TempDir,
}

#[derive(Debug)]
pub(crate) struct Ended {
    status: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
    pub(crate) junit: String,
    pub(crate) json: Value,
}

impl Running {
    pub(crate) fn start(command: &mut Command) -> Self {
        let folder = tempfile::tempdir().unwrap();
        command.args(["--junit", "junit.xml", "--json", "report.json"]).current_dir(&folder);
        let stderr = File::create(folder.path().join("stderr")).unwrap();
        let mut child = command.stdout(Stdio::piped()).stderr(stderr).spawn().unwrap();
        Self { stdout: BufReader::new(child.stdout.take().unwrap()), child, folder }
    }

    #[cfg(unix)]
    pub(crate) fn await_line(&mut self, part: &str) {
        let found = (&mut self.stdout).lines().any(|line| line.unwrap().contains(part));
        assert!(found, "it ended without printing {part:?}");
    }

    #[cfg(unix)]
    pub(crate) fn signal(&self, name: &str) {
        let kill = format!("kill -s {name} {}", self.child.id());
        assert!(Command::new("/bin/sh").args(["-c", &kill]).status().unwrap().success());
    }

    pub(crate) fn wait(mut self) -> Ended {
        let mut stdout = String::new();
        self.stdout.read_to_string(&mut stdout).unwrap();
        let status = self.child.wait().unwrap().code();
        let read = |name| fs::read_to_string(self.folder.path().join(name)).unwrap_or_default();
        let json = serde_json::from_str(&read("report.json")).unwrap_or_default();
        Ended { status, stdout, stderr: read("stderr"), junit: read("junit.xml"), json }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

impl Ended {
    #[track_caller]
    pub(crate) fn exited(self, status: i32) -> Self {
        let lines: Vec<_> = self.stdout.lines().filter(|line| !line.contains("] ok ")).collect();
        assert_eq!(self.status, Some(status), "{}\n{}", lines.join("\n"), self.stderr);
        self
    }

    #[track_caller]
    pub(crate) fn printed(self, part: &str) -> Self {
        assert!(self.stdout.contains(part), "no {part:?} in {}", self.stdout);
        self
    }

    #[track_caller]
    pub(crate) fn complained(self, part: &str) -> Self {
        assert!(self.stderr.contains(part), "no {part:?} in {}", self.stderr);
        self
    }

    /// A figure from the summary of the JSON report.
    pub(crate) fn count(&self, name: &str) -> usize {
        self.json["summary"][name].as_u64().unwrap().try_into().unwrap()
    }
}

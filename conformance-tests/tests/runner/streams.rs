//! Output streams that are closed, or that nobody reads.

use std::io::{self, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::process::Stdio;
use std::sync::mpsc;
use std::time::Duration;
use std::{fs, thread};

use serde_json::Value;

use crate::command::command;

/// A pipe whose reader has gone.
fn closed() -> Stdio {
    io::pipe().unwrap().1.into()
}

/// A stream that has no room left, and its reader, which keeps it open.
fn full() -> (Stdio, UnixStream) {
    let (mut writer, reader) = UnixStream::pair().unwrap();
    writer.set_nonblocking(true).unwrap();
    while writer.write(&[b'.'; 1024]).is_ok() {}
    writer.set_nonblocking(false).unwrap();
    (OwnedFd::from(writer).into(), reader)
}

/// Runs the command, and gives its exit status, its standard error if piped, and its JSON report.
fn run_with(args: &[&str], stdout: Stdio, stderr: Stdio) -> (i32, String, Value) {
    let folder = tempfile::tempdir().unwrap();
    let child = command(args).current_dir(&folder).stdout(stdout).stderr(stderr).spawn().unwrap();
    let (ended, end) = mpsc::channel();
    thread::spawn(move || ended.send(child.wait_with_output().unwrap()));
    let output = end.recv_timeout(Duration::from_secs(120)).expect("the command hangs");
    let report = fs::read(folder.path().join("report.json")).unwrap_or_default();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stderr).unwrap(),
        serde_json::from_slice(&report).unwrap_or_default(),
    )
}

const SOME_CASES: [&str; 4] = ["--filter", "folio::lists::", "--json", "report.json"];

#[test]
fn closed_streams_do_not_change_the_exit_status() {
    for (args, status) in [
        (&SOME_CASES[..], 0),
        (&["--list"], 0),
        (&["--help"], 0),
        (&["--no-such-flag"], 2),
        (&["--sandbox-url", "no URL"], 2),
        (&["--filter", "no such case"], 3),
    ] {
        assert_eq!(run_with(args, closed(), closed()).0, status, "{args:?}");
    }
}

#[test]
fn a_run_whose_output_is_unread_ends_reports_and_says_what_it_dropped() {
    let (stdout, _reader) = full();
    let (status, stderr, report) = run_with(&SOME_CASES, stdout, Stdio::piped());
    let passed = report["summary"]["passed"].as_u64().unwrap();
    assert!(status == 0 && passed > 0, "{report}");
    // Beside the cases: the heading, an empty line and the summary.
    let warning = "warning: standard output is not being read; lines dropped:";
    assert_eq!(stderr, format!("{warning} {}\n", passed + 3));
}

#[test]
fn an_error_that_is_unread_still_ends_the_command() {
    let (stderr, _reader) = full();
    assert_eq!(run_with(&["--filter", "no such case"], Stdio::null(), stderr).0, 3);
}

#[test]
#[cfg(target_os = "linux")]
fn a_list_that_cannot_be_stored_is_an_error() {
    let full_disk = fs::File::options().write(true).open("/dev/full").unwrap();
    let (status, stderr, _) = run_with(&["--list"], full_disk.into(), Stdio::piped());
    assert!(status == 2 && stderr.contains("cannot write to standard output"), "{stderr}");
}

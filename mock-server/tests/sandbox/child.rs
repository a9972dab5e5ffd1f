//! `feekit-mock -- COMMAND`. The packages' tests cover Ctrl-C, which needs a terminal.

use std::collections::BTreeMap;
use std::io::{Seek, Write};
use std::process::{Command, Stdio};

use crate::client::{Client, assert_contains};
use crate::process::{Process, command};

/// Prints the sandbox's URL, and waits for the end of its input.
const WAITING: &str = r#"echo "$FEEKIT_URL"; read -r line"#;

fn shell(flags: &[&str], script: &str) -> Command {
    let mut command = command(flags);
    command.env_remove("FEEKIT_PORT").args(["--", "/bin/sh", "-c", script]);
    command
}

fn environment(command: &mut Command) -> BTreeMap<String, String> {
    let listed = String::from_utf8(command.args(["--", "/usr/bin/env"]).output().unwrap().stdout);
    let pair = |line: &str| line.split_once('=').map(|(name, value)| (name.into(), value.into()));
    listed.unwrap().lines().filter_map(pair).collect()
}

#[test]
fn the_command_has_the_streams_and_its_arguments_to_itself() {
    let mut input = tempfile::tempfile().unwrap();
    writeln!(input, "typed").and_then(|()| input.rewind()).unwrap();
    let mut command = shell(&[], r#"read -r line; echo "$line|$1|$2|$3"; echo said >&2"#);
    let output = command.args(["sh", "--port", "a b", "--"]).stdin(input).output().unwrap();
    assert_eq!(String::from_utf8(output.stdout).unwrap(), "typed|--port|a b|--\n");
    assert_eq!(String::from_utf8(output.stderr).unwrap(), "said\n");
}

#[test]
fn the_status_is_the_one_that_a_shell_gives() {
    for (script, status) in [("exit 0", 0), ("exit 42", 42), ("kill -s KILL $$", 137)] {
        assert_eq!(shell(&[], script).status().unwrap().code(), Some(status), "{script}");
    }
    let not_a_program = tempfile::NamedTempFile::new().unwrap();
    for (program, status) in
        [("no-such-program", 127), (not_a_program.path().to_str().unwrap(), 126)]
    {
        let output = command(&["--", program]).output().unwrap();
        assert_eq!(output.status.code(), Some(status));
        assert_contains(
            String::from_utf8_lossy(&output.stderr),
            &format!("cannot run {program:?}"),
        );
    }
}

#[test]
fn the_port_is_a_free_one_unless_it_is_given_and_a_failed_start_runs_nothing() {
    let [first, second] =
        [(); 2].map(|()| Process::start(shell(&[], WAITING).stdin(Stdio::piped())));
    assert_ne!(first.url("http"), second.url("http"));

    let taken = first.url("http").rsplit(':').next().unwrap();
    assert_contains(Process::refusal(&mut shell(&["--port", taken], "echo ran")), "cannot listen");
    let refusal = Process::refusal(shell(&[], "echo ran").env("FEEKIT_PORT", taken));
    assert_contains(refusal, "FEEKIT_PORT");
}

#[test]
fn the_environment_has_the_sandboxs_credentials_and_no_others() {
    let real = [
        "ADDEPAR_ACCESS_TOKEN",
        "ADDEPAR_API_KEY",
        "ADDEPAR_BASE_URL",
        "ADDEPAR_CLIENT_ID",
        "ADDEPAR_CLIENT_SECRET",
        "ADDEPAR_NOACCESS_API_SECRET",
        "ADDEPAR_READONLY_API_KEY",
        "ADDEPAR_REFRESH_TOKEN",
        "ADDEPAR_TOKEN_URL",
        "FEEKIT_TLS_URL",
        "FEEKIT_URL",
        "FOLIO_MEMBER_ID",
        "HUBSPOT_CLIENT_SECRET",
        "HUBSPOT_READONLY_ACCESS_TOKEN",
        "HUBSPOT_REFRESH_TOKEN",
        "HUBSPOT_TOKEN_URL",
        "JUSTIFI_ACCESS_TOKEN",
    ];
    let mut command = command(&[]);
    let found =
        environment(command.envs(real.map(|name| (name, "real"))).env("HUBSPOT_QUOTE_ID", "7"));
    let url = &found["FEEKIT_URL"];
    let expected = [
        ("ADDEPAR_API_KEY", "sandbox-key"),
        ("ADDEPAR_API_SECRET", "sandbox-secret"),
        ("ADDEPAR_BASE_URL", &format!("{url}/api")),
        ("ADDEPAR_FIRM", "1"),
        ("FEEKIT_PORT", "0"),
        ("FEEKIT_URL", url),
        ("FOLIO_API_KEY", "sandbox-key"),
        ("FOLIO_API_SECRET", "sandbox-secret"),
        ("FOLIO_BASE_URL", &format!("{url}/restapi")),
        ("HUBSPOT_ACCESS_TOKEN", "sandbox-token"),
        ("HUBSPOT_BASE_URL", url),
        ("HUBSPOT_QUOTE_ID", "7"),
        ("JUSTIFI_BASE_URL", url),
        ("JUSTIFI_CLIENT_ID", "sandbox-client"),
        ("JUSTIFI_CLIENT_SECRET", "sandbox-secret"),
    ];
    assert!(url.starts_with("http://127.0.0.1:"), "{url}");
    assert_eq!(found, expected.map(|(name, value)| (name.to_owned(), value.to_owned())).into());
}

#[cfg(feature = "tls")]
#[test]
fn the_urls_are_on_loopback_when_it_listens_everywhere() {
    let found = environment(&mut command(&["--host=0.0.0.0", "--admin-token=t", "--tls-port=0"]));
    assert_contains(&found["HUBSPOT_BASE_URL"], "http://127.0.0.1:");
    assert_contains(&found["FEEKIT_TLS_URL"], "https://127.0.0.1:");
}

#[test]
fn the_closing_list_counts_the_warnings_of_every_sandbox() {
    let mut command = shell(&["--allow", "sandbox.ignored_body"], &format!("{WAITING}; exit 0"));
    let mut process = Process::start(command.stdin(Stdio::piped()));
    let (client, url) = (process.client(), process.url("http"));
    client.get("/v1/fees?sort=name").expect(200);
    client.send("DELETE", "/v1/fees/1", "text").expect(204);
    client.get("/s/job/v1/fees?sort=name").expect(200);
    Client::at(url).send("DELETE", "/s/job/__sandbox", "").expect(204);
    Client::at(url).send("POST", "/__sandbox/reset", "").expect(204);

    process.close_stdin();
    let ended = process.wait();
    assert_eq!((ended.status.code(), &*ended.stdout), (Some(0), ""));
    let lines: Vec<&str> = ended.stderr.lines().collect();
    assert_eq!(lines.len(), 2, "{lines:?}");
    assert_contains(lines[0], "feekit-mock: allowed warning: sandbox.ignored_body (1 request,");
    assert_contains(lines[1], "feekit-mock: warning: sandbox.ignored_parameter (2 requests,");
}

#[test]
fn a_signal_is_passed_on_and_the_sandbox_serves_until_the_command_ends() {
    let binary = env!("CARGO_BIN_EXE_feekit-mock");
    for signal in ["INT", "TERM", "QUIT", "USR1"] {
        // A shell runs a trap at once only while it is in `wait`.
        let script = format!(
            r#"/bin/sleep 60 >/dev/null &
            trap 'kill -s KILL $!; "$0" --health-check --port "${{FEEKIT_URL##*:}}" && exit 9' {signal}
            echo ready; wait"#
        );
        let ended = Process::start(shell(&[], &script).arg(binary)).stop(signal);
        assert_eq!(ended.status.code(), Some(9), "{signal}: {}", ended.stderr);
    }
    let unprepared = Process::start(&mut shell(&[], "echo ready; exec /bin/sleep 60"));
    assert_eq!(unprepared.stop("TERM").status.code(), Some(143));
}

#[cfg(target_os = "linux")]
#[test]
fn under_nohup_the_command_ignores_a_hangup_too() {
    let args = ["--", "/bin/sh", "-c", "kill -s HUP $PPID $$; exit 9"];
    assert_eq!(crate::process::command_ignoring_hangups(&args).status().unwrap().code(), Some(9));
}

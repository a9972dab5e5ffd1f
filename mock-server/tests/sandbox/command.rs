//! The command: its flags and variables, what it prints, and how it stops.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::process::{Command, Stdio};

use serde_json::json;

use crate::client::{Client, assert_contains};
use crate::process::{Process, command};
use crate::records::{FEES, NOW, fee_fixtures};

/// The same options as flags, and as variables. A switch has an empty value.
fn both_ways(options: &[(&str, &str)]) -> [Command; 2] {
    let (mut with_flags, mut with_variables) = (command(&[]), command(&[]));
    for (name, value) in options {
        with_flags.arg(format!("--{name}")).args(Some(value).filter(|value| !value.is_empty()));
        let variable = format!("FEEKIT_{}", name.to_uppercase().replace('-', "_"));
        with_variables.env(variable, if value.is_empty() { "1" } else { value });
    }
    [with_flags, with_variables]
}

fn started_both_ways(options: &[(&str, &str)]) -> impl Iterator<Item = Process> {
    both_ways(options).into_iter().map(|mut command| Process::start(&mut command))
}

#[test]
fn without_flags_it_has_sample_data_real_time_and_default_settings() {
    let process = Process::start(command(&[]).env("FEEKIT_EMPTY", "false"));
    let client = process.client();
    assert!(process.url("http").starts_with("http://127.0.0.1:"));
    assert_eq!(client.fee_names().len(), 4);
    assert_eq!(client.get("/__sandbox/clock").json()["frozen"], false);
    assert_eq!(
        client.get("/__sandbox/settings").json(),
        json!({"auth": true, "rate_limits": false, "quirks": [], "unknown_parents": "refuse", "strict": false, "allow": []})
    );
}

#[test]
fn help_names_the_default_port_and_the_quirks_but_not_the_admin_token() {
    let output = command(&["--help"]).env("FEEKIT_ADMIN_TOKEN", "hunter2").output().unwrap();
    let help = String::from_utf8(output.stdout).unwrap();
    assert_contains(&help, "[default: 3337]");
    assert_contains(&help, "addepar.internal_links");
    assert!(!help.contains("hunter2"));
}

#[test]
fn either_signal_stops_it_cleanly_with_a_connection_open() {
    for signal in ["TERM", "INT"] {
        let process = Process::start(&mut command(&[]));
        let _open = crate::wire::connect(process.url("http"));
        let ended = process.stop(signal);
        assert_eq!((ended.status.code(), &*ended.stderr), (Some(0), ""), "{signal}");
    }
}

#[test]
fn the_banner_gives_base_urls_credentials_and_a_curl_that_works() {
    let process = Process::start(&mut command(&[]));
    let url = process.url("http").to_owned();
    let banner = process.stop("TERM").stdout;
    assert_contains(&banner, &format!("{url}/api "));
    assert_contains(&banner, "sandbox-key:sandbox-secret");

    let curl = banner.lines().find(|line| line.trim_start().starts_with("curl ")).unwrap();
    let headers =
        curl.split('\'').skip(1).step_by(2).map(|header| header.split_once(": ").unwrap());
    let sandbox = feekit_mock::Sandbox::start().unwrap();
    let client =
        headers.fold(Client::at(sandbox.url()), |client, (name, value)| client.header(name, value));
    assert_contains(
        client.get(curl.split_once(&url).unwrap().1).expect(200).text,
        "Planning Retainer",
    );
}

#[test]
fn each_request_is_one_masked_line_on_standard_error() {
    let process = Process::start(&mut command(&[]));
    process.client().bearer("hunter2").get("/s/job/v1/fees?access_token=hunter2").expect(401);
    process.client().get("/v1/fees?include=a%0Aforged%1B").expect(400);
    process.client().refresh_addepar_token().expect(200);
    let ended = process.stop("TERM");

    let lines: Vec<&str> = ended.stderr.lines().collect();
    assert_eq!(lines.len(), 3, "{lines:?}");
    for part in ["GET /v1/fees?access_token=*** -> 401", "the bearer token is unknown", "job"] {
        assert_contains(lines[0], part);
    }
    for hidden in ["hunter2", "sandbox-secret", "issued-token", "\x1b"] {
        assert!(!ended.stderr.contains(hidden), "{}", ended.stderr);
    }
    assert!(!ended.stdout.contains("-> 401"));
}

#[test]
fn quiet_logs_no_request() {
    for process in started_both_ways(&[("quiet", "")]) {
        process.client().get(FEES).expect(200);
        assert_eq!(process.stop("TERM").stderr, "");
    }
}

#[test]
fn options_set_the_starting_data_clock_and_settings() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, fee_fixtures([1])).unwrap();
    for process in started_both_ways(&[
        ("empty", ""),
        ("fixtures", file.path().to_str().unwrap()),
        ("now", NOW),
        ("no-auth", ""),
        ("rate-limits", ""),
        ("quirks", "addepar.internal_links, addepar.internal_links"),
    ]) {
        let anyone = Client::at(process.url("http"));
        assert_eq!(anyone.fee_names(), ["Fee 1"]);
        assert_eq!(anyone.get("/__sandbox/clock").json(), json!({"now": NOW, "frozen": true}));
        assert_eq!(
            anyone.get("/__sandbox/settings").json(),
            json!({"auth": false, "rate_limits": true, "quirks": ["addepar.internal_links"], "unknown_parents": "refuse", "strict": false, "allow": []})
        );
        assert_contains(process.stop("TERM").stdout, "Credentials are not being checked");
    }
}

#[test]
fn a_flag_wins_over_its_variable() {
    let process = Process::start(command(&["--now", "2027-03-04"]).env("FEEKIT_NOW", NOW));
    assert_eq!(process.client().get("/__sandbox/clock").json()["now"], "2027-03-04T00:00:00Z");
}

#[test]
fn host_public_url_and_admin_token_are_taken() {
    for process in started_both_ways(&[
        ("host", "localhost"),
        ("public-url", "https://fees.example.test/"),
        ("admin-token", "hunter2"),
    ]) {
        assert!(process.url("http").starts_with("http://localhost:"));
        let page = process.client().header("origin", "https://fees.example.test");
        page.get("/__sandbox/clock").expect(401);
        page.bearer("hunter2").get("/__sandbox/clock").expect(200);
        assert!(!process.stop("TERM").stdout.contains("hunter2"));
    }
}

#[test]
fn off_loopback_it_needs_a_choice_about_the_admin_token() {
    assert_contains(Process::refusal(&mut command(&["--host", "0.0.0.0"])), "--admin-token");
    for process in started_both_ways(&[("host", "0.0.0.0"), ("no-admin-token", "")]) {
        let client = Client::at(&process.url("http").replace("0.0.0.0", "127.0.0.1"));
        client.header("host", "fees.example.test").get("/__sandbox/clock").expect(200);
    }
}

#[test]
fn a_taken_port_is_named() {
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port().to_string();
    for mut command in both_ways(&[("port", &port)]) {
        assert_contains(
            Process::refusal(&mut command),
            &format!("cannot listen on 127.0.0.1:{port}"),
        );
    }
}

#[test]
fn a_wrong_option_is_named() {
    for (args, cause) in [
        (&["--now", "soon"][..], "\"soon\" is not a time"),
        (&["--now", "1969-12-31"], "1970 to 9999"),
        (&["--port", "65536"], "--port"),
        (&["--quirks", "addepar.typo"], "unknown quirk \"addepar.typo\""),
        (&["--fixtures", "absent.json"], "cannot read absent.json"),
        (&["--public-url", "fees.example.test"], "public URL"),
        (&["--admin-token", ""], "admin token"),
        (&["--admin-token", "t", "--no-admin-token"], "not both"),
        (&["--typo"], "--typo"),
    ] {
        assert_contains(Process::refusal(&mut command(args)), cause);
    }
}

#[cfg(feature = "persist")]
#[test]
fn the_data_directory_is_made_and_reused() {
    let parent = tempfile::tempdir().unwrap();
    let directory = parent.path().join("new/data");
    let ids: Vec<String> = started_both_ways(&[("data-dir", directory.to_str().unwrap())])
        .map(|process| process.client().create_fee("Kept"))
        .collect();
    assert_eq!(ids, ["5", "6"]);
}

#[cfg(feature = "tls")]
#[test]
fn the_written_ca_vouches_for_the_https_url_on_the_first_line() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let path = file.path().to_str().unwrap();
    for process in started_both_ways(&[("tls-port", "0"), ("tls-ca-out", path)]) {
        let pem = std::fs::read_to_string(path).unwrap();
        assert!(!pem.contains("PRIVATE KEY"));
        assert_contains(
            crate::tls::get_fee(process.url("https"), &pem, "localhost").unwrap(),
            "200 OK",
        );
    }
    assert_contains(Process::refusal(&mut command(&["--tls-ca-out", path])), "--tls-port");
    let unwritable = format!("{path}/ca.pem");
    let refusal = Process::refusal(&mut command(&["--tls-port", "0", "--tls-ca-out", &unwritable]));
    assert_contains(refusal, &format!("cannot write {unwritable}"));
}

#[cfg(feature = "tls")]
#[test]
fn tls_names_come_from_repeated_flags_or_a_list() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let tls = ["--tls-port", "0", "--tls-ca-out", file.path().to_str().unwrap()];
    for command in [
        command(&tls).args(["--tls-name", "feekit", "--tls-name", "fees"]),
        command(&tls).env("FEEKIT_TLS_NAME", "feekit, fees"),
    ] {
        let (process, ca) = (Process::start(command), std::fs::read_to_string(&file).unwrap());
        for name in ["feekit", "fees"] {
            assert_contains(
                crate::tls::get_fee(process.url("https"), &ca, name).unwrap(),
                "200 OK",
            );
        }
    }
    assert_contains(Process::refusal(&mut command(&["--tls-name", "feekit"])), "--tls-port");
}

#[test]
fn on_request_it_stops_when_its_input_closes() {
    let mut process = Process::start(command(&["--until-stdin-closes"]).stdin(Stdio::piped()));
    process.client().get(FEES).expect(200);
    process.close_stdin();
    assert_eq!(process.wait().status.code(), Some(0));
}

#[test]
fn the_health_check_passes_for_a_sandbox_and_fails_for_a_404() {
    let process = Process::start(&mut command(&["--admin-token", "hunter2"]));
    let port = process.url("http").rsplit(':').next().unwrap();
    for host in ["127.0.0.1", "localhost", "0.0.0.0"] {
        let variables = [("FEEKIT_HOST", host), ("FEEKIT_PORT", port)];
        let checked = command(&["--health-check"]).envs(variables).output().unwrap();
        assert!(checked.status.success(), "{checked:?}");
    }

    let other = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = other.local_addr().unwrap().port().to_string();
    let server = std::thread::spawn(move || {
        let (mut stream, _) = other.accept().unwrap();
        BufReader::new(&stream).lines().find(|line| line.as_ref().unwrap().is_empty());
        stream.write_all(b"HTTP/1.1 404 Not Found\r\n\r\n").unwrap();
    });
    let refusal = Process::refusal(&mut command(&["--health-check", "--port", &port]));
    assert_contains(&refusal, &format!("cannot find a healthy sandbox on 127.0.0.1:{port}"));
    assert_contains(&refusal, "404 Not Found");
    server.join().unwrap();
}

/// Every variable that `--help` names.
fn variables() -> Vec<String> {
    let help = String::from_utf8(command(&["--help"]).output().unwrap().stdout).unwrap();
    let names = help.split("[env: ").skip(1).filter_map(|rest| rest.split(['=', ']']).next());
    names.map(str::to_owned).collect()
}

#[test]
fn an_empty_variable_is_unset_but_for_the_admin_token() {
    let mut names = variables();
    assert!(names.len() > 10, "{names:?}");
    names.retain(|name| name != "FEEKIT_ADMIN_TOKEN");
    let empty = names.iter().map(|name| (name, ""));
    let process = Process::start(command(&["--port", "0"]).envs(empty));
    assert_eq!(process.client().fee_names().len(), 4);

    // A secret that failed to load must not leave the control routes open.
    let refusal = Process::refusal(command(&[]).env("FEEKIT_ADMIN_TOKEN", ""));
    assert_contains(&refusal, "not empty");
    assert_contains(&refusal, "FEEKIT_ADMIN_TOKEN");
}

#[test]
fn the_variables_that_kubernetes_sets_for_a_service_are_ignored() {
    let service = [
        ("FEEKIT_PORT", "tcp://127.0.0.1:3337"),
        ("FEEKIT_TLS_PORT", "tcp://127.0.0.1:3338"),
        ("FEEKIT_SERVICE_HOST", "127.0.0.1"),
    ];
    let process = Process::start(command(&["--port", "0"]).envs(service));
    assert!(!process.first_line.contains("https://"), "{}", process.first_line);

    // The default port may be taken here, so the next mistake shows that the variable passed.
    let refusal = Process::refusal(command(&["--now", "soon"]).envs(service));
    assert!(!refusal.contains("tcp://") && !refusal.contains("FEEKIT_PORT"), "{refusal}");
}

#[test]
fn an_error_names_the_variable_that_gave_the_value() {
    for (name, value) in [
        ("FEEKIT_NOW", "soon"),
        ("FEEKIT_NOW", "1969-12-31"),
        ("FEEKIT_PORT", "http"),
        ("FEEKIT_EMPTY", "perhaps"),
        ("FEEKIT_QUIRKS", "addepar.typo"),
        ("FEEKIT_FIXTURES", "absent.json"),
        ("FEEKIT_PUBLIC_URL", "fees.example.test"),
    ] {
        assert_contains(Process::refusal(command(&[]).env(name, value)), name);
    }
    let refusal = Process::refusal(command(&["--now", "soon"]).env("FEEKIT_NOW", NOW));
    assert!(!refusal.contains("FEEKIT_NOW"), "{refusal}");
}

#[test]
fn strict_mode_and_its_exemptions_are_options() {
    for process in
        started_both_ways(&[("strict", ""), ("allow", "sandbox.ignored_body, sandbox.ignored_key")])
    {
        process.client().get("/v1/fees?sort=name").expect_sandbox_error(400, "ignored_parameter");
        process.client().send("DELETE", "/v1/fees/1", "text").expect(204);
        assert_contains(process.stop("TERM").stderr, "-> 204 [sandbox.ignored_body]");
    }
    let refusal = Process::refusal(&mut command(&["--allow", "sandbox.ignored_kee"]));
    assert_contains(refusal, r#"did you mean "sandbox.ignored_key"?"#);
}

//! Runs against the command's own sandbox, and against a running one.

use feekit_conformance::suites;
use feekit_mock::Sandbox;

use crate::command::{command, run};
use crate::stand_in::{ADMIN_TOKEN, journal, locked_sandbox};

#[test]
fn with_no_arguments_every_case_runs() {
    let total: usize = suites().iter().map(|suite| suite.cases.len()).sum();
    let ended = run(&mut command(&[])).exited(0).printed(&format!("[{total}/{total}] ok "));
    assert_eq!((ended.count("passed"), ended.count("skipped")), (total, 0));
}

#[test]
fn a_running_sandbox_is_left_as_it_was() {
    let builder = Sandbox::builder().now(feekit::Utc::now()).no_auth().rate_limits();
    let sandbox = builder.admin_token(ADMIN_TOKEN).start().unwrap();
    let before = (sandbox.names(), sandbox.export_state().unwrap());
    let mut command = command(&["--sandbox-url", sandbox.url(), "--quirks", "all"]);
    command.args(["--filter", "::faults::", "--filter", "::paging::"]);
    let ended = run(command.env("FEEKIT_ADMIN_TOKEN", ADMIN_TOKEN)).exited(0);
    assert!(ended.count("passed") > 20);
    assert_eq!((sandbox.names(), sandbox.export_state().unwrap()), before);
    assert_eq!(journal(&sandbox), []);
}

#[test]
fn a_wrong_admin_token_stops_the_run_at_once() {
    let sandbox = locked_sandbox();
    let ended = run(&mut command(&["--sandbox-url", sandbox.url(), "--admin-token", "guess-1"]));
    let ended = ended.exited(2).complained("need the admin token");
    assert_eq!(ended.count("failed") + ended.count("passed"), 0);
}

#[test]
fn an_unknown_quirk_is_named() {
    run(&mut command(&["--quirks", "hubspot.nope"])).exited(2).complained("hubspot.nope");
}

#[test]
fn connection_faults_can_be_left_out() {
    let args = ["--filter", "addepar::faults::", "--no-connection-faults"];
    run(&mut command(&args)).exited(0).printed("it needs a sandbox that can break a connection");
}

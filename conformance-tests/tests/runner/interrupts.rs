//! Ctrl-C and SIGTERM.

use std::time::{Duration, Instant};

use feekit_mock::{Fault, RequestFilter, Sandbox};

use crate::command::{Running, command};
use crate::stand_in::{against, locked_sandbox, records};

/// Starts a run, and returns while its first create has taken effect and awaits its answer.
fn caught_in_a_create(sandbox: &Sandbox, delay: Duration) -> Running {
    sandbox.add_fault(Fault::delay("/api/v1/fees", delay).method("POST").after_write()).unwrap();
    let args = ["--all", "--allow-writes", "--filter", "addepar::relationships::"];
    let running = Running::start(&mut against(sandbox.url(), "addepar", &args));
    let deadline = Instant::now() + Duration::from_secs(60);
    while sandbox.requests(&RequestFilter::new().method("POST").status(201)).unwrap().is_empty() {
        assert!(Instant::now() < deadline, "no create arrived");
        std::thread::yield_now();
    }
    running
}

#[test]
fn a_write_under_way_is_awaited_and_removed() {
    let sandbox = locked_sandbox();
    let before = records(&sandbox);
    let running = caught_in_a_create(&sandbox, Duration::from_secs(1));
    running.signal("INT");
    let ended = running.wait().exited(130).complained("interrupted");
    assert_eq!((ended.count("failed"), ended.count("leftovers")), (0, 0));
    assert_eq!(records(&sandbox), before);
}

#[test]
fn a_second_interrupt_ends_the_run_and_says_what_may_remain() {
    let sandbox = locked_sandbox();
    let mut running = caught_in_a_create(&sandbox, Duration::from_secs(60));
    running.signal("INT");
    running.await_line("Cleaning up");
    running.signal("INT");
    let ended = running.wait().exited(130).printed("names that start with feekit-");
    assert_eq!(ended.count("leftovers"), 1);
}

#[test]
fn a_wait_for_the_rate_limit_is_cut_short() {
    let sandbox = locked_sandbox();
    let before = records(&sandbox);
    let args = ["--all", "--allow-writes"];
    let mut running = Running::start(&mut against(sandbox.url(), "addepar", &args));
    running.await_line("for the vendor's rate limit");
    running.signal("TERM");
    let ended = running.wait().exited(130);
    assert!(ended.count("passed") > 0 && ended.count("calls") < 50, "{}", ended.stdout);
    assert_eq!(records(&sandbox), before);
}

#[test]
fn private_sandboxes_are_dropped() {
    let sandbox = Sandbox::start().unwrap();
    let before = sandbox.names();
    let mut running = Running::start(&mut command(&["--sandbox-url", sandbox.url()]));
    running.await_line("] ok ");
    running.signal("INT");
    let ended = running.wait().exited(130).printed("the run was interrupted");
    assert!(ended.count("passed") > 0 && ended.junit.contains("<error "));
    assert_eq!(sandbox.names(), before);
}

//! The only test that `conformance-tests/mutate` runs on a mutant. It points a runner that is
//! already built at this build of the sandbox, so that a mutant costs one crate's rebuild.

use std::env::var;
use std::process::Command;

#[test]
#[ignore = "run by conformance-tests/mutate"]
fn the_conformance_cases_pass() -> Result<(), Box<dyn std::error::Error>> {
    let sandbox = feekit_mock::Sandbox::start()?;
    let cases = var("CASES").unwrap_or_default();
    let status = Command::new(var("MUTATION_RUNNER")?)
        .args(["--sandbox-url", sandbox.url(), "--vendor", &var("MUTATION_VENDOR")?])
        .args(cases.split_whitespace().flat_map(|part| ["--filter", part]))
        .status()?;
    assert!(status.success());
    Ok(())
}

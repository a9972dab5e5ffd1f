//! Every case as a test of its own, against each kind of sandbox; and tests of the harness itself.

#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod catalogue;
mod endpoint;
mod openapi;

use std::process::ExitCode;
use std::sync::Arc;

use feekit_conformance::{Case, Outcome, SandboxTarget, Target, suites};
use feekit_mock::Sandbox;
use libtest_mimic::{Arguments, Failed, Trial};
use wiremock::MockServer;

use self::openapi::Contract;

fn main() -> ExitCode {
    let plain = Sandbox::builder().empty().start().unwrap();
    let quirky = Sandbox::builder().all_quirks().start().unwrap();
    let server = block_on(MockServer::builder().disable_request_recording().start());
    let mounted = block_on(Sandbox::mount(&server)).unwrap();
    let targets = [
        ("plain", SandboxTarget::new(plain.url())),
        ("quirks", SandboxTarget::new(quirky.url())),
        (
            "wiremock",
            SandboxTarget { connection_faults: false, ..SandboxTarget::new(mounted.url()) },
        ),
    ];

    let contract = Arc::new(block_on(Contract::served_by(plain.url())));
    let mut trials =
        [catalogue::trials(), endpoint::trials()].into_iter().flatten().collect::<Vec<_>>();
    trials.extend(openapi::trials(&contract));
    for case in suites().into_iter().flat_map(|suite| suite.cases).map(Arc::new) {
        for (label, sandbox) in &targets {
            if sandbox.connection_faults || !case.needs.connection_faults {
                let (case, sandbox) = (Arc::clone(&case), sandbox.clone());
                let contract = Arc::clone(&contract);
                trials.push(Trial::test(format!("{label}::{}", case.name), move || {
                    passes(&case, &sandbox, &contract)
                }));
            }
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn passes(case: &Case, sandbox: &SandboxTarget, contract: &Contract) -> Result<(), Failed> {
    let report = block_on(openapi::watch(contract, &sandbox.url, async |url| {
        case.run(&Target::Sandbox(SandboxTarget { url: url.to_owned(), ..sandbox.clone() })).await
    }))?;
    match report.outcome {
        Outcome::Passed if report.leftovers.is_empty() => Ok(()),
        Outcome::Passed => Err(format!("left behind: {:?}", report.leftovers).into()),
        Outcome::Failed(failure) | Outcome::Noted(failure) => Err(failure.into()),
        Outcome::Skipped(reason) => {
            Err(format!("skipped, though a sandbox has all it needs: {reason}").into())
        }
    }
}

fn block_on<T>(future: impl Future<Output = T>) -> T {
    tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap().block_on(future)
}

/// A test that fails by panicking.
fn trial(name: &str, test: impl FnOnce() + Send + 'static) -> Trial {
    Trial::test(name, || {
        test();
        Ok(())
    })
}

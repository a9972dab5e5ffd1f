//! The vendors' example exchanges, checked from both sides: the sandbox must give each answer, and the
//! SDK must send each request and read each answer. `exchanges/README.md` has the format.

#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod addepar;
mod deviation;
mod example;
mod folio;
mod hubspot;
mod justifi;
mod sandbox_side;
mod sdk_side;

use std::process::ExitCode;

use libtest_mimic::{Arguments, Trial};

fn main() -> ExitCode {
    let trials = [addepar::trials(), folio::trials(), hubspot::trials(), justifi::trials()];
    libtest_mimic::run(&Arguments::from_args(), trials.into_iter().flatten().collect()).exit_code()
}

/// Two tests for each file in `exchanges/VENDOR`.
///
/// `credentials` gives the headers that let a request into the sandbox at a URL. `call_sdk` makes the
/// call that the stub's example stands for, and asserts on what the SDK made of the answer.
fn both_sides(
    vendor: &'static str,
    credentials: sandbox_side::Credentials,
    call_sdk: impl AsyncFn(&sdk_side::Stub) + Copy + Send + 'static,
) -> Vec<Trial> {
    let trials = example::names(vendor).into_iter().flat_map(|name| {
        let for_sdk = name.clone();
        [
            trial(format!("{vendor}::sandbox::{name}"), async move || {
                sandbox_side::check(vendor, &name, credentials).await
            }),
            trial(format!("{vendor}::sdk::{for_sdk}"), async move || {
                let stub = sdk_side::Stub::start(vendor, &for_sdk).await;
                call_sdk(&stub).await;
                stub.assert_request().await;
            }),
        ]
    });
    trials.collect()
}

fn trial(name: String, test: impl AsyncFnOnce() + Send + 'static) -> Trial {
    Trial::test(name, || {
        tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(test());
        Ok(())
    })
}

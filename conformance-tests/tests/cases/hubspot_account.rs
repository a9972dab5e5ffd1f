//! HubSpot's cases against a stand-in for a shared test account.

use feekit::hubspot::{Client, Credentials};
use feekit_conformance::{Endpoint, Outcome, Target, suites};
use feekit_mock::Sandbox;
use libtest_mimic::Trial;

use crate::{block_on, trial};

pub(crate) fn trials() -> Vec<Trial> {
    vec![trial("endpoint::hubspot_fees_are_left_as_they_were", fees_are_left_as_they_were)]
}

fn fees_are_left_as_they_were() {
    let sandbox = Sandbox::builder().admin_token("not-for-the-cases").start().unwrap();
    let fees = || {
        let client = Client::builder(sandbox.url(), Credentials::token("sandbox-token")).build();
        block_on(client.unwrap().fees().list().stream().try_into_vec()).unwrap()
    };
    let suite = suites().into_iter().find(|suite| suite.name == "hubspot").unwrap();
    let variables = suite.variables.iter().map(|&(name, value)| (name.into(), value.into()));
    let target =
        Target::Endpoint(Endpoint::new(sandbox.url(), variables.collect()).allow_writes(true));

    let before = fees();
    for case in suite.cases.iter().filter(|case| !case.needs.control) {
        let report = block_on(case.run(&target));
        assert!(matches!(report.outcome, Outcome::Passed), "{}: {:?}", case.name, report.outcome);
        assert_eq!(report.leftovers, [""; 0], "{}", case.name);
    }
    assert_eq!(fees(), before);
}

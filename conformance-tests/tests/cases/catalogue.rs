//! What holds for the list of cases as a whole.

use std::collections::{BTreeSet, HashSet};

use feekit::http::Method;
use feekit_conformance::{Http, suites};
use libtest_mimic::Trial;

use crate::{block_on, trial};

pub(crate) fn trials() -> Vec<Trial> {
    vec![
        trial("catalogue::names_are_unique", names_are_unique),
        trial("catalogue::every_operation_has_a_case", every_operation_has_a_case),
        trial("catalogue::every_warning_has_a_case", every_warning_has_a_case),
        trial("catalogue::smoke_cases_need_no_sandbox", smoke_cases_need_no_sandbox),
    ]
}

fn names_are_unique() {
    let mut names = HashSet::new();
    for case in suites().into_iter().flat_map(|suite| suite.cases) {
        assert!(names.insert(case.name.clone()), "two cases are named {}", case.name);
    }
}

fn every_operation_has_a_case() {
    for suite in suites() {
        let covered: HashSet<_> = suite.cases.iter().flat_map(|case| &case.covers).collect();
        assert_eq!(covered, suite.operations.iter().collect(), "{}", suite.name);
    }
}

fn every_warning_has_a_case() {
    let sandbox = feekit_mock::Sandbox::start().unwrap();
    let http = Http::new(sandbox.url()).unwrap();
    let info = block_on(http.send(Method::GET, "/__sandbox/info", &[], None)).unwrap();
    let info: serde_json::Value = serde_json::from_str(&info.text).unwrap();
    let kinds = info["warnings"].as_array().unwrap().iter();
    let codes: BTreeSet<_> = kinds.map(|kind| kind["code"].as_str().unwrap()).collect();
    let cases = suites().into_iter().flat_map(|suite| suite.cases);
    let provoked: BTreeSet<_> = cases.flat_map(|case| case.warns).collect();
    assert_eq!(Vec::from_iter(codes.symmetric_difference(&provoked)), [&""; 0]);
}

fn smoke_cases_need_no_sandbox() {
    for case in suites().into_iter().flat_map(|suite| suite.cases) {
        assert!(!(case.smoke && case.needs.control), "{}", case.name);
    }
}

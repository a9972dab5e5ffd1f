//! What holds for the list of cases as a whole.

use std::collections::HashSet;

use feekit_conformance::suites;
use libtest_mimic::Trial;

use crate::trial;

pub(crate) fn trials() -> Vec<Trial> {
    vec![
        trial("catalogue::names_are_unique", names_are_unique),
        trial("catalogue::every_operation_has_a_case", every_operation_has_a_case),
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

fn smoke_cases_need_no_sandbox() {
    for case in suites().into_iter().flat_map(|suite| suite.cases) {
        assert!(!(case.smoke && case.needs.control), "{}", case.name);
    }
}

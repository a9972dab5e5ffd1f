//! Holds the cases against the sandbox's own routes, not against a list of the suite's.
//!
//! The sandbox's tests keep each OpenAPI document's operations equal to its route table.

use std::collections::{BTreeSet, HashSet};

use feekit_conformance::{Http, suites};
use feekit_mock::Sandbox;

use crate::stand_in::{block_on, get, journal};

#[test]
fn every_route_of_the_sandbox_has_a_case() {
    let sandbox = Sandbox::start().unwrap();
    let (http, suites) = (Http::new(sandbox.url()).unwrap(), suites());
    for vendor in get(&sandbox, "/__sandbox/info")["vendors"].as_array().unwrap() {
        let name = vendor["name"].as_str().unwrap();
        let suite = suites.iter().find(|suite| suite.name == name).expect(name);
        let document = get(&sandbox, &format!("/__sandbox/openapi/{name}.json"));
        let items = document["paths"].as_object().unwrap().values();
        let operations = items.flat_map(|item| item.as_object().unwrap().values());
        let routes: BTreeSet<_> = operations.filter_map(|it| it["operationId"].as_str()).collect();

        // The sandbox's journal says which route each covered operation reaches.
        sandbox.clear_requests().unwrap();
        for operation in suite.cases.iter().flat_map(|case| &case.covers).collect::<HashSet<_>>() {
            // `v3` passes for an id, and is also what HubSpot's token route needs.
            let segments = operation.path.split('/');
            let segments: Vec<_> =
                segments.map(|it| if it.starts_with('{') { "v3" } else { it }).collect();
            let path = [suite.sandbox_path, &segments.join("/")].concat();
            block_on(http.send(operation.method.parse().unwrap(), &path, &[], None)).unwrap();
        }
        let journal = journal(&sandbox);
        let reached: BTreeSet<_> =
            journal.iter().map(|sent| sent.operation.as_deref().unwrap_or(&sent.path)).collect();
        let (uncovered, unknown) = (&routes - &reached, &reached - &routes);
        assert!(uncovered.is_empty(), "{name} has routes with no case: {uncovered:?}");
        assert!(unknown.is_empty(), "{name} has cases for no route: {unknown:?}");
    }
}

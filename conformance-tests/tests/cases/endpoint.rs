//! The harness against a stand-in for a vendor's test environment: shared data, no control routes.

use feekit_conformance::{Case, Endpoint, Outcome, Report, Target, VendorSuite, suites};
use feekit_mock::{Fault, Sandbox};
use libtest_mimic::Trial;
use wiremock::matchers::{method, path};
use wiremock::{Mock, MockServer, ResponseTemplate};

use crate::{block_on, trial};

pub(crate) fn trials() -> Vec<Trial> {
    let tests: [(&str, fn()); 3] = [
        ("missing_credentials_skip_a_case", missing_credentials_skip_a_case),
        ("a_failure_is_cleaned_up_after", a_failure_is_cleaned_up_after),
        ("a_create_that_got_through_is_reported", a_create_that_got_through_is_reported),
    ];
    tests.into_iter().map(|(name, test)| trial(&format!("endpoint::{name}"), test)).collect()
}

fn addepar() -> VendorSuite {
    suites().into_iter().find(|suite| suite.name == "addepar").unwrap()
}

fn case(name: &str) -> Case {
    addepar().cases.into_iter().find(|case| case.name == name).unwrap()
}

fn locked_sandbox() -> Sandbox {
    Sandbox::builder().admin_token("not-for-the-cases").start().unwrap()
}

fn endpoint(url: &str) -> Endpoint {
    let suite = addepar();
    let variables = suite.variables.iter().filter(|(name, _)| !name.contains("NOACCESS"));
    let variables = variables.map(|&(name, value)| (name.into(), value.into()));
    Endpoint::new([url, suite.sandbox_path].concat(), variables.collect()).allow_writes(true)
}

fn run(case: &Case, endpoint: &Endpoint) -> Report {
    block_on(case.run(&Target::Endpoint(endpoint.clone())))
}

fn records(sandbox: &Sandbox) -> [String; 2] {
    let token = feekit::addepar::Credentials::token("sandbox-token");
    let client = feekit::addepar::Client::builder(sandbox.url(), "1", token).build().unwrap();
    let read =
        async |path| client.raw(feekit::http::Method::GET, path).await.unwrap().text().into_owned();
    block_on(async { [read("/v1/fees").await, read("/v1/fee_schedules").await] })
}

fn missing_credentials_skip_a_case() {
    let sandbox = locked_sandbox();
    let endpoint = endpoint(sandbox.url());
    let outcome =
        run(&case("addepar::access::reads_with_a_key_with_no_billing_access"), &endpoint).outcome;
    assert!(
        matches!(&outcome, Outcome::Skipped(why) if why == "ADDEPAR_NOACCESS_API_KEY is not set"),
        "{outcome:?}"
    );
}

fn a_failure_is_cleaned_up_after() {
    let sandbox = locked_sandbox();
    let before = records(&sandbox);
    sandbox.add_fault(Fault::status("/api/v1/fee_schedules/*", 410).method("GET")).unwrap();
    let case = case("addepar::schedules::life");
    let report = run(&case, &endpoint(sandbox.url()));

    let Outcome::Failed(failure) = report.outcome else { panic!("{:?}", report.outcome) };
    assert_eq!(failure.rule, case.rule);
    assert_eq!(failure.request.as_deref(), Some("GET /v1/fee_schedules/3"));
    assert_eq!(failure.expected, "status 200");
    assert!(failure.received.starts_with("status 410 {"), "{}", failure.received);
    assert_eq!((report.leftovers, records(&sandbox)), (Vec::new(), before));
}

fn a_create_that_got_through_is_reported() {
    let server = block_on(MockServer::start());
    let created =
        ResponseTemplate::new(201).set_body_string(r#"{"data":[{"id":"77","type":"fees"}]}"#);
    block_on(
        Mock::given(method("POST")).and(path("/api/v1/fees")).respond_with(created).mount(&server),
    );
    block_on(Mock::given(method("DELETE")).respond_with(ResponseTemplate::new(403)).mount(&server));

    let report = run(&case("addepar::fee_rules::no_name"), &endpoint(&server.uri()));
    assert!(
        matches!(report.outcome, Outcome::Failed(_) | Outcome::Noted(_)),
        "{:?}",
        report.outcome
    );
    assert_eq!(report.exchanges.last().unwrap().to_string(), "DELETE /v1/fees/77");
    assert_eq!(report.leftovers, ["/v1/fees/77"]);
}

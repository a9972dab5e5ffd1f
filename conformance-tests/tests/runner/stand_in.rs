//! What stands in for a vendor's test environment: a sandbox with data and locked control routes.

use std::process::Command;

use feekit::http::Method;
use feekit_conformance::{Http, VendorSuite, suites};
use feekit_mock::{RecordedRequest, RequestFilter, Sandbox};
use serde_json::Value;

use crate::command::command;

pub(crate) const ADMIN_TOKEN: &str = "not-for-the-cases";

pub(crate) fn locked_sandbox() -> Sandbox {
    Sandbox::builder().admin_token(ADMIN_TOKEN).start().unwrap()
}

pub(crate) fn suite(vendor: &str) -> VendorSuite {
    suites().into_iter().find(|suite| suite.name == vendor).unwrap()
}

/// The command for one vendor at `host`, with every variable that the cases read.
pub(crate) fn against(host: &str, vendor: &str, args: &[&str]) -> Command {
    let suite = suite(vendor);
    let base_url = format!("{host}{}", suite.sandbox_path);
    let mut command = command(&["--vendor", vendor, "--base-url", &base_url]);
    command.args(args).envs(suite.variables.iter().copied());
    command
}

pub(crate) fn journal(sandbox: &Sandbox) -> Vec<RecordedRequest> {
    sandbox.requests(&RequestFilter::new()).unwrap()
}

/// Every live record of every vendor, but for those of JustiFi's scratch account.
pub(crate) fn records(sandbox: &Sandbox) -> Vec<Value> {
    let paths = [
        "/api/v1/fees",
        "/api/v1/fee_schedules",
        "/crm/v3/objects/fees?properties=hs_label,hs_type,hs_value&associations=quotes,invoices",
        "/crm/v4/objects/quotes/123456/associations/fees",
        "/crm/v4/objects/invoices/654321/associations/fees",
        "/v1/sub_accounts/acc_demo/fee_configurations",
        "/v1/sub_accounts/acc_demo/fee_configurations/scheduled",
        "/v1/sub_accounts/acc_demo/fee_configurations/processing_ecomm/history",
    ];
    paths.into_iter().map(|path| get(sandbox, path)).collect()
}

pub(crate) fn get(sandbox: &Sandbox, path: &str) -> Value {
    let headers = [("authorization", "Bearer sandbox-token"), ("addepar-firm", "1")];
    let headers = headers.map(|(name, value)| (name.to_owned(), value.to_owned()));
    let http = Http::new(sandbox.url()).unwrap();
    let reply = block_on(http.send(Method::GET, path, &headers, None)).unwrap();
    assert_eq!(reply.status, 200, "{path}: {}", reply.text);
    serde_json::from_str(&reply.text).unwrap()
}

pub(crate) fn block_on<T>(future: impl Future<Output = T>) -> T {
    tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap().block_on(future)
}

//! Reading the fixtures files again.

use std::fs;

use feekit_mock::Sandbox;

use crate::client::Client;
use crate::records::{empty_sandbox, fee_fixtures};

const RELOAD: &str = "/__sandbox/reload";

#[test]
fn a_reload_resets_one_sandbox_and_changes_what_later_ones_start_with() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, fee_fixtures([1])).unwrap();
    let builder = Sandbox::builder().empty().fixtures(fee_fixtures([9])).fixtures_file(file.path());
    let sandbox = builder.start().unwrap();
    let client = |name| Client::addepar(sandbox.url()).header("x-sandbox", name);
    client("reloaded").create_fee("Gone");
    client("other").create_fee("Kept");

    fs::write(&file, fee_fixtures([2])).unwrap();
    client("reloaded").post(RELOAD, "").expect(204);
    assert_eq!(client("reloaded").fee_names(), ["Fee 2", "Fee 9"]);
    assert_eq!(client("later").fee_names(), ["Fee 2", "Fee 9"]);
    assert_eq!(client("other").fee_names(), ["Fee 1", "Fee 9", "Kept"]);
    client("other").post("/__sandbox/reset", "").expect(204);
    assert_eq!(client("other").fee_names(), ["Fee 2", "Fee 9"]);
}

#[test]
fn a_bad_or_missing_file_changes_nothing() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, fee_fixtures([1])).unwrap();
    let sandbox = Sandbox::builder().empty().fixtures_file(file.path()).start().unwrap();
    let client = Client::addepar(sandbox.url());
    client.create_fee("Kept");

    fs::write(&file, fee_fixtures([2, 2])).unwrap();
    client.post(RELOAD, "").expect_sandbox_error(400, "addepar.fees[1].id");
    let path = file.path().display().to_string();
    file.close().unwrap();
    client.post(RELOAD, "").expect_sandbox_error(400, &path);
    assert_eq!(client.fee_names(), ["Fee 1", "Kept"]);
    assert_eq!(client.header("x-sandbox", "later").fee_names(), ["Fee 1"]);
}

#[test]
fn without_files_it_is_a_reset() {
    let (sandbox, client) = empty_sandbox();
    client.create_fee("Gone");
    sandbox.reload().unwrap();
    assert!(client.fee_names().is_empty());
}

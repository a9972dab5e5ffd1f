//! Fixtures as people write them.

use std::fs;

use crate::client::assert_contains;
use crate::records::{empty_sandbox, fee_fixtures};

#[test]
fn comments_trailing_commas_and_a_schema_are_skipped() {
    let (sandbox, client) = empty_sandbox();
    let fixtures = r#"// The fee book, by "nobody".
        { "$schema": "./fixtures.schema.json", /* één
          more */ "addepar": { "fees": [
            { "id": 1, "attributes": { "name": "a // b /* c */ ,]", "fee_structure": "FLAT", }, }, // last
        ], }, }"#;
    sandbox.add_fixtures(fixtures).unwrap();
    assert_eq!(client.fee_names(), ["a // b /* c */ ,]"]);
}

#[test]
fn an_error_after_a_comment_names_its_true_line() {
    let (sandbox, _) = empty_sandbox();
    for (mistake, cause) in
        [("{]", "at line 4"), ("[/1]", "line 4: malformed JSON"), ("[1,,]", "at line 4")]
    {
        let fixtures = format!("/* one\ntwo */ {{\n// three\n\"addepar\": {mistake}}}");
        assert_contains(sandbox.add_fixtures(fixtures).unwrap_err(), cause);
    }
    assert_contains(sandbox.add_fixtures("{ /* never closed }").unwrap_err(), "malformed JSON");
}

#[test]
fn a_folder_is_loaded_in_the_order_of_its_names_and_all_or_none() {
    let (sandbox, client) = empty_sandbox();
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    write("notes.txt", "not JSON");
    assert_contains(
        sandbox.add_fixtures_file(folder.path()).unwrap_err(),
        "no .json or .jsonc file",
    );

    write("._1-fees.json", "not JSON");
    write("fixtures.schema.json", r#"{"type":"object"}"#);
    write("1-fees.json", &fee_fixtures([1]));
    write("2-fees.JSONC", &fee_fixtures([1]));
    assert_contains(
        sandbox.add_fixtures_file(folder.path()).unwrap_err(),
        "2-fees.JSONC: addepar.fees[0].id",
    );
    assert!(client.fee_names().is_empty());

    write("2-fees.JSONC", &fee_fixtures([2]));
    sandbox.add_fixtures_file(folder.path()).unwrap();
    assert_eq!(client.fee_names(), ["Fee 1", "Fee 2"]);
    let started =
        feekit_mock::Sandbox::builder().empty().fixtures_file(folder.path()).start().unwrap();
    assert_eq!(crate::client::Client::addepar(started.url()).fee_names().len(), 2);
}

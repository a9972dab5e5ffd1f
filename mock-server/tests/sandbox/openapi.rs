//! How the OpenAPI documents are served.

use feekit_mock::Sandbox;
use serde_json::{Value, json};

use crate::client::Client;

fn document(client: &Client, name: &str) -> Value {
    client.get(&format!("/__sandbox/openapi/{name}.json")).expect(200).json()
}

#[test]
fn a_plain_link_opens_each_document_on_a_locked_server() {
    let sandbox = Sandbox::builder().admin_token("sandbox-admin").start().unwrap();
    let browser = Client::at(sandbox.url()).header("sec-fetch-site", "cross-site");
    for (name, base_path) in [
        ("addepar", "/api"),
        ("folio", "/restapi"),
        ("hubspot", ""),
        ("justifi", ""),
        ("control", ""),
    ] {
        let document = document(&browser, name);
        assert_eq!(document["openapi"], "3.1.0");
        assert_eq!(document["info"]["version"], env!("CARGO_PKG_VERSION"));
        assert_eq!(
            document["servers"],
            json!([{ "url": format!("{}{base_path}", sandbox.url()) }])
        );
    }
    browser.get("/__sandbox/state").expect(403);
}

#[test]
fn the_server_is_the_named_sandbox_at_the_public_url() {
    let sandbox = Sandbox::builder().public_url("https://fees.example/mock").start().unwrap();
    let root = Client::at(sandbox.url());
    for client in
        [Client::at(&format!("{}/s/job-7", sandbox.url())), root.header("x-sandbox", "job-7")]
    {
        let url = &document(&client, "addepar")["servers"][0]["url"];
        assert_eq!(url, "https://fees.example/mock/s/job-7/api");
    }
    assert_eq!(root.get("/__sandbox/sandboxes").json(), json!({ "sandboxes": [] }));
}

#[test]
fn a_path_lists_its_aliases() {
    let sandbox = Sandbox::builder().start().unwrap();
    let client = Client::new(&sandbox);
    let aliases = |name, path| document(&client, name)["paths"][path]["x-aliases"].clone();
    assert_eq!(aliases("addepar", "/v1/fees/{id}"), json!(["/v1/fees/{id}"]));
    assert_eq!(aliases("justifi", "/oauth/token"), Value::Null);

    let of_hubspot = aliases("hubspot", "/crm/v3/objects/fees");
    assert!(of_hubspot.as_array().unwrap().contains(&json!("/crm/objects/2026-03/0-85")));
    for alias in of_hubspot.as_array().unwrap() {
        assert_eq!(client.get(alias.as_str().unwrap()).json()["results"][0]["id"], "512");
    }
}

#[test]
fn an_unknown_document_is_refused_with_the_names_that_exist() {
    let sandbox = Sandbox::builder().start().unwrap();
    let answer = Client::new(&sandbox).get("/__sandbox/openapi/acme.json");
    answer.expect_sandbox_error(404, "justifi and control");
}

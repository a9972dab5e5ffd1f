//! Who may use the control routes.

use feekit_mock::Sandbox;

use crate::client::Client;
use crate::records::{FEES, empty_sandbox};

const STATE: &str = "/__sandbox/state";

#[test]
fn a_foreign_web_page_can_neither_read_nor_change_anything() {
    let (sandbox, client) = empty_sandbox();
    client.create_fee("Kept");
    for (name, value) in [
        ("origin", "https://evil.example.test"),
        ("origin", "http://127.0.0.1:1"),
        ("origin", &format!("{}.evil.example.test", sandbox.url())),
        ("origin", "null"),
        ("sec-fetch-site", "cross-site"),
    ] {
        let page = client.header(name, value);
        page.get(STATE).expect_sandbox_error(403, "foreign Origin");
        page.post("/__sandbox/reset", "").expect(403);
        page.post("/s/job/__sandbox/reset", "").expect(403);
        let preflight = page.send("OPTIONS", STATE, "").expect(403);
        assert_eq!(preflight.header("access-control-allow-origin"), None);
    }
    assert_eq!(client.fee_names(), ["Kept"]);
    assert!(sandbox.names().is_empty());
    client.header("origin", sandbox.url()).get(STATE).expect(200);
}

#[test]
fn on_loopback_a_foreign_host_is_refused_by_the_control_routes_only() {
    let (_sandbox, client) = empty_sandbox();
    for host in ["evil.example.test", "localhost.example.test", "127.0.0.1.example.test:80"] {
        let rebound = client.header("host", host).header("origin", &format!("http://{host}"));
        rebound.get(STATE).expect_sandbox_error(403, "foreign Host");
        rebound.get(FEES).expect(200);
    }
    for host in ["localhost:1", "LOCALHOST", "127.0.0.2", "[::1]:1"] {
        client.header("host", host).get(STATE).expect(200);
    }
}

#[test]
fn the_public_url_is_not_foreign() {
    let sandbox = Sandbox::builder().public_url("https://fees.example.test/mock").start().unwrap();
    let client = Client::at(sandbox.url());
    client.header("host", "fees.example.test").get(STATE).expect(200);
    client.header("origin", "https://fees.example.test").get(STATE).expect(200);
    client.header("host", "other.example.test").get(STATE).expect(403);
}

#[test]
fn an_admin_token_guards_every_control_route_but_health() {
    let sandbox = Sandbox::builder().admin_token("hunter2").start().unwrap();
    let anyone = Client::at(sandbox.url());
    for client in [&anyone, &anyone.bearer("hunter"), &anyone.bearer("sandbox-token")] {
        for (methods, path) in [
            ("POST", "/reset"),
            ("GET PUT", "/clock"),
            ("POST", "/clock/advance"),
            ("GET PATCH", "/settings"),
            ("GET POST DELETE", "/faults"),
            ("GET DELETE", "/requests"),
            ("GET PUT", "/state"),
            ("POST", "/fixtures"),
            ("GET", "/sandboxes"),
            ("DELETE", ""),
        ] {
            for method in methods.split(' ') {
                let answer = client.send(method, &format!("/s/job/__sandbox{path}"), "");
                assert_eq!(answer.header("www-authenticate"), Some("Bearer"));
                answer.expect_sandbox_error(401, "admin token");
            }
        }
    }
    anyone.get("/__sandbox/health").expect(200);
    Client::addepar(sandbox.url()).get(FEES).expect(200);

    let admin = anyone.bearer("hunter2");
    admin.header("host", "fees.example.test").get(STATE).expect(200);
    admin.header("origin", "https://evil.example.test").get(STATE).expect(403);
}

#[test]
fn a_token_that_one_vendor_issued_is_unknown_to_another() {
    let sandbox = Sandbox::start().unwrap();
    let form =
        Client::at(sandbox.url()).header("content-type", "application/x-www-form-urlencoded");
    let grant = "grant_type=refresh_token&refresh_token=sandbox-refresh-token\
                 &client_id=sandbox-client&client_secret=sandbox-secret";
    let [addepar, hubspot] = ["/public/oauth2/token", "/oauth/v3/token"]
        .map(|path| form.post(path, grant).expect(200).json()["access_token"].take());

    let list_with = |token: &serde_json::Value| {
        form.bearer(token.as_str().unwrap()).get("/crm/v3/objects/fees")
    };
    list_with(&hubspot).expect(200);
    list_with(&addepar).expect(401);
}

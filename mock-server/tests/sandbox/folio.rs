//! Folio on the sandbox: where signatures work, its fixtures, and its stored form.

use base64::prelude::{BASE64_STANDARD, Engine as _};
use feekit_mock::{RequestFilter, Sandbox, credentials};
use hmac::{Hmac, KeyInit, Mac};
use serde_json::{Value, json};

use crate::client::{Answer, Client, assert_contains};

const LIST: &str = "/restapi/firms/TESTFIRMID/billingplans";
const EMPTY_MD5: &str = "d41d8cd98f00b204e9800998ecf8427e";

fn signature(secret: &str, url: &str, time: &str) -> String {
    let mac = Hmac::<sha2::Sha256>::new_from_slice(secret.as_bytes()).unwrap();
    let mac = mac.chain_update(format!("GET\n{url}\n{time}\n{EMPTY_MD5}"));
    BASE64_STANDARD.encode(mac.finalize().into_bytes())
}

fn header(key: &str, signature: &str, time: &str) -> String {
    let escape = |text: &str| String::from_iter(form_urlencoded::byte_serialize(text.as_bytes()));
    let (signature, time) = (escape(signature), escape(time));
    format!("FOLIOWS FOLIOWS_API_KEY={key},FOLIOWS_SIGNATURE={signature},FOLIOWS_TIMESTAMP={time}")
}

fn signed_with(key: &str, secret: &str, url: &str) -> String {
    let time = chrono::Utc::now().to_rfc3339();
    header(key, &signature(secret, url, &time), &time)
}

fn signed(url: &str) -> String {
    signed_with(credentials::KEY, credentials::SECRET, url)
}

fn get_as(base: &str, path: &str, authorization: &str) -> Answer {
    Client::at(base).header("authorization", authorization).get(path)
}

fn get(sandbox: &Sandbox, path: &str) -> Answer {
    get_as(sandbox.url(), path, &signed(&format!("{}{path}", sandbox.url())))
}

fn hint(answer: Answer) -> String {
    answer.expect(401).header("x-sandbox-hint").unwrap().to_owned()
}

#[test]
fn a_sandbox_prefix_is_signed_and_a_sandbox_header_is_not() {
    let server = Sandbox::start().unwrap();
    let named = server.named("job-7").unwrap();
    named.add_fixtures(r#"{"folio":{"firms":[{"firmId":"ACME"}]}}"#).unwrap();
    let path = "/restapi/firms/ACME/billingplans";
    let (plain, prefixed) = (format!("{}{path}", server.url()), format!("{}{path}", named.url()));

    get(&server, path).expect(403);
    assert_eq!(get(&named, path).expect(200).header("location"), Some(&*prefixed));
    assert_contains(hint(get_as(named.url(), path, &signed(&plain))), "the sandbox's /s/ prefix");

    let by_header = Client::at(server.url()).header("x-sandbox", "job-7");
    let answer = by_header.header("authorization", &signed(&plain)).get(path).expect(200);
    assert_eq!(answer.header("location"), Some(&*plain));
}

#[test]
fn a_public_url_takes_the_place_of_the_host() {
    let server = Sandbox::builder().public_url("https://fees.example/mock/").start().unwrap();
    for prefix in ["", "/s/job-7"] {
        let path = format!("{prefix}{LIST}");
        let public = format!("https://fees.example/mock{path}");
        let answer = get_as(server.url(), &path, &signed(&public)).expect(200);
        assert_eq!(answer.header("location"), Some(&*public));
        assert_contains(hint(get(&server, &path)), &public);
    }
}

#[test]
fn a_public_url_is_signed_as_clients_spell_it() {
    for (given, spelled) in [
        ("HTTPS://Fees.Example:443/Mock", "https://fees.example/Mock"),
        ("http://fees.example:80", "http://fees.example"),
        ("http://fees.example:443/", "http://fees.example:443"),
        ("http://[::1]:8080", "http://[::1]:8080"),
    ] {
        let server = Sandbox::builder().public_url(given).start().unwrap();
        get_as(server.url(), LIST, &signed(&format!("{spelled}{LIST}"))).expect(200);
    }
    for unusable in ["http://fees.example:99999", "http://fees.example:web", "http://:8080"] {
        assert_contains(Sandbox::builder().public_url(unusable).start().unwrap_err(), "public URL");
    }
}

#[cfg(feature = "tls")]
#[test]
fn over_tls_the_scheme_to_sign_is_https() {
    use std::io::{Read, Write};

    use rustls::pki_types::{CertificateDer, pem::PemObject};

    let server = Sandbox::builder().tls_port(0).start().unwrap();
    let mut roots = rustls::RootCertStore::empty();
    let ca = CertificateDer::from_pem_slice(server.tls_ca_pem().unwrap().as_bytes());
    roots.add(ca.unwrap()).unwrap();
    #[allow(deprecated, reason = "only for lacking post-quantum key exchange")]
    let provider = rustls::crypto::ring::default_provider().into();
    let config = rustls::ClientConfig::builder_with_provider(provider);
    let config = config.with_safe_default_protocol_versions().unwrap();
    let config = std::sync::Arc::new(config.with_root_certificates(roots).with_no_client_auth());
    let host = server.tls_url().unwrap().replace("https://", "");

    for (scheme, status_line) in [("https", "HTTP/1.1 200"), ("http", "HTTP/1.1 401")] {
        let tls = rustls::ClientConnection::new(config.clone(), "127.0.0.1".try_into().unwrap());
        let socket = std::net::TcpStream::connect(&host).unwrap();
        let mut stream = rustls::StreamOwned::new(tls.unwrap(), socket);
        let header = signed(&format!("{scheme}://{host}{LIST}"));
        write!(stream, "GET {LIST} HTTP/1.1\r\nhost: {host}\r\nauthorization: {header}\r\n\r\n")
            .unwrap();
        let mut start = [0; 12];
        stream.read_exact(&mut start).unwrap();
        assert_eq!(start, status_line.as_bytes());
    }
}

#[test]
fn a_refusal_gives_its_reason_to_the_journal_and_no_credential_to_anyone() {
    let sandbox = Sandbox::start().unwrap();
    let (key, secret) = (credentials::KEY, credentials::SECRET);
    let path = format!("{LIST}?api_secret={secret}");
    let url = format!("{}{path}", sandbox.url());
    let (now, old) = (chrono::Utc::now().to_rfc3339(), "2020-01-01T00:00:00+00:00");
    let (valid, stale) = (signature(secret, &url, &now), signature(secret, &url, old));
    get_as(sandbox.url(), &path, &header(key, &valid, &now)).expect(200);

    for (sent, cause) in [
        (header(key, &signature("other", &url, &now), &now), "does not match"),
        (header(key, &stale, old), "15 minutes"),
        (header(secret, &valid, &now), "the API key is unknown"),
        (header(key, secret, &now), "FOLIOWS_SIGNATURE is not"),
        (header(key, &valid, secret), "FOLIOWS_TIMESTAMP is not"),
        (header(key, &valid, &now).replace("%3D", "%3d"), "lower-case"),
        (format!("Bearer {secret}"), "FOLIOWS scheme"),
    ] {
        let hint = hint(get_as(sandbox.url(), &path, &sent));
        assert_contains(&hint, cause);
        let entry = sandbox.requests(&RequestFilter::new()).unwrap().pop().unwrap();
        // The log's line is the entry's `Display`.
        assert_contains(&entry, &format!("{hint:?}"));
        let shown = format!("{entry} {entry:?}");
        let runs = [&valid, &stale].map(|text| text.split(['+', '/']).max_by_key(|run| run.len()));
        for hidden in runs.into_iter().flatten().chain([secret]) {
            assert!(!shown.contains(hidden.trim_end_matches('=')), "{shown}");
        }
    }
}

#[test]
fn the_plans_are_there_when_empty_and_need_no_signature_without_auth() {
    let sandbox = Sandbox::builder().empty().no_auth().start().unwrap();
    let ids = Client::at(sandbox.url()).get(LIST).expect(200).json();
    assert_eq!(ids["brokerageBilling"], "1111111111111111");
}

const ACME: &str = r#"{"folio": {
  "firms": [{"firmId": "ACME", "firmType": "S"}, {"firmId": "BIG CO", "firmType": "G"}],
  "billing_plans": [{"firmId": "ACME", "plans": [
    {"name": "Odd", "billingPlanType": "P", "billingPlanId": 98765432109876543210123,
     "description": null, "added": [1.10],
     "assetFees": {"tierType": "X", "billingPeriodValue": 7, "flatFee": 999999999999999.990}}
  ]}],
  "credentials": {"keys": [{"key": "acme-key", "secret": "acme-sécret"}]}
}}"#;

fn assert_has_acme(sandbox: &Sandbox) {
    let list = "/restapi/firms/ACME/billingplans";
    assert_eq!(
        get(sandbox, list).json(),
        json!({
            "platformBilling": "98765432109876543210123",
            "brokerageBillingDisclosed": true,
            "advisoryBilling": [],
        })
    );
    let path = format!("{list}/98765432109876543210123");
    let own_key = signed_with("acme-key", "acme-sécret", &format!("{}{path}", sandbox.url()));
    assert_eq!(
        get_as(sandbox.url(), &path, &own_key).expect(200).text,
        concat!(
            r#"{"name":"Odd","billingType":"P","billingPlanId":"98765432109876543210123","#,
            r#""added":[1.10],"assetFees":{"tierType":"X","billingPeriodValue":"7","#,
            r#""flatFee":"999999999999999.990"}}"#,
        )
    );
    let corporate = get(sandbox, "/restapi/firms/BIG%20CO/billingplans").expect(400);
    assert_eq!(corporate.json()[0]["firmId"], "BIG CO");
}

#[test]
fn fixtures_load_exactly_and_survive_an_export() {
    let sandbox = Sandbox::builder().now(chrono::Utc::now()).fixtures(ACME).start().unwrap();
    assert_has_acme(&sandbox);

    let (export, copy) = (sandbox.export_state().unwrap(), Sandbox::start().unwrap());
    copy.import_state(&export).unwrap();
    assert_has_acme(&copy);
    assert_eq!(copy.export_state().unwrap(), export);
}

#[test]
fn ids_and_counts_may_be_written_with_a_zero_fraction() {
    let fixtures = r#"{"folio": {
      "firms": [{"firmId": 77.0}],
      "billing_plans": [{"firmId": 77, "plans": [
        {"billingPlanId": 98765432109876543210123.0, "billingType": "P",
         "folioFees": {"chargeFrequency": 12.0, "folioFee": 40.0, "folioFeeDiscount": "3.50"}},
        {"billingPlanId": "4821.0", "billingType": "A"}
      ]}]
    }}"#;
    let sandbox = Sandbox::builder().fixtures(fixtures).start().unwrap();
    let list = "/restapi/firms/77/billingplans";
    assert_eq!(get(&sandbox, list).expect(200).json()["advisoryBilling"], json!(["4821.0"]));
    assert_eq!(
        get(&sandbox, &format!("{list}/98765432109876543210123")).expect(200).json()["folioFees"],
        json!({"chargeFrequency": "12", "folioFee": "40.0", "folioFeeDiscount": "3.50"})
    );
}

#[test]
fn a_saved_answer_loads_as_it_is() {
    let sandbox = Sandbox::builder().all_quirks().start().unwrap();
    let saved = get(&sandbox, &format!("{LIST}/44444444444444444444")).expect(200).text;
    let section = format!(r#"{{"billing_plans":[{{"firmId":"WRAPFIRMID","plans":[{saved}]}}]}}"#);
    sandbox.add_fixtures(format!(r#"{{"folio":{section}}}"#)).unwrap();
    let copy = get(&sandbox, "/restapi/firms/WRAPFIRMID/billingplans/44444444444444444444");
    assert_eq!(copy.text, saved);
}

#[test]
fn a_wrong_fixture_names_its_place_and_loads_nothing() {
    let sandbox = Sandbox::builder().now(chrono::Utc::now()).start().unwrap();
    let before = sandbox.export_state().unwrap();
    let refuse = |section: Value, expected: &str| {
        let error = sandbox.add_fixtures(json!({ "folio": section }).to_string()).unwrap_err();
        assert_contains(error, expected);
        assert_eq!(sandbox.export_state().unwrap(), before);
    };
    for (firm, expected) in [
        (json!({ "firmId": "TESTFIRMID" }), r#"firmId: the id "TESTFIRMID" is already taken"#),
        (json!({ "firmId": "" }), "firmId: expected an id"),
        (json!({ "firmId": "B", "firmType": "X" }), r#"firmType: expected "G""#),
        (json!({ "firmId": "B", "disclosed": true }), "disclosed: unknown field"),
    ] {
        let firms = json!({ "firms": [{ "firmId": "A" }, firm] });
        refuse(firms, &format!("folio.firms[1].{expected}"));
    }

    let good = json!({ "billingPlanId": "8", "billingType": "A" });
    for (firm, expected) in [("NOBODY", "[0].firmId: no firm has"), ("CORPFIRMID", "is corporate")]
    {
        refuse(json!({ "billing_plans": [{ "firmId": firm, "plans": [good] }] }), expected);
    }
    let tier = json!({ "assetFeeTiers": [{ "minAssetValue": "Infinity" }] });
    for (key, value, expected) in [
        ("billingPlanId", json!("8"), r#"plans[1].billingPlanId: the id "8" is already taken"#),
        ("billingPlanId", json!(".."), "plans[1].billingPlanId: expected an id"),
        ("billingPlanId", json!(null), "plans[1]: missing field `billingPlanId`"),
        ("billingType", json!("B"), "already has its one brokerage plan"),
        ("billingType", json!("P"), "already has its one platform plan"),
        ("billingType", json!("Z"), r#"billingType: expected "A", "B" or "P""#),
        ("billingPlanType", json!("B"), "billingPlanType: it contradicts billingType"),
        ("name", json!([]), "name: expected a string"),
        ("assetFees", tier, "assetFees.assetFeeTiers[0].minAssetValue: expected a decimal"),
        ("folioFees", json!("5"), "folioFees: expected an object"),
        ("folioFees", json!({ "chargeFrequency": "1.5" }), "chargeFrequency: expected a whole"),
        ("folioFees", json!({ "chargeFrequency": -1 }), "chargeFrequency: expected a whole"),
        ("commissionFees", json!({}), "commissionFees: expected an array"),
    ] {
        let mut plan = json!({ "billingPlanId": "9", "billingType": "A" });
        plan[key] = value;
        let plans = json!({ "firmId": "TESTFIRMID", "plans": [good, plan] });
        refuse(json!({ "billing_plans": [plans] }), expected);
    }
    assert_eq!(get(&sandbox, LIST).json()["advisoryBilling"].as_array().unwrap().len(), 3);
}

#[test]
fn an_inconsistent_import_is_refused() {
    let sandbox = Sandbox::start().unwrap();
    let export = sandbox.export_state().unwrap();
    for (from, to, expected) in [
        (r#""key":"WRAPFIRMID""#, r#""key":"OTHER""#, r#""WRAPFIRMID", which does not exist"#),
        (r#""corporate":false"#, r#""corporate":true"#, "is corporate"),
        (r#""billingType":"P""#, r#""billingType":"B""#, "already has its one brokerage plan"),
        (r#"Id":"1111111111111111""#, r#"Id":"1""#, r#"holds plan "1""#),
        (r#""flatFee":"150.0""#, r#""flatFee":"x""#, "assetFees.flatFee: expected a decimal"),
    ] {
        let error = sandbox.import_state(export.replacen(from, to, 1)).unwrap_err();
        assert_contains(&error, "vendors.folio.billing_plans");
        assert_contains(&error, expected);
    }
}

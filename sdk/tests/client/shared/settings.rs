//! The builder and the raw call.

use feekit::addepar::{Client, Credentials, Fee};
use feekit::http::Method;
use feekit::{Error, ItemStream};

use crate::addepar::{builder, client, one_fee};
use crate::support::{received, reply, serve, targets};

#[tokio::test]
async fn clients_calls_and_streams_can_cross_threads() {
    fn shareable<T: Clone + Send + Sync + 'static>() {}
    fn pollable<T: Send + Unpin + 'static>() {}
    shareable::<Client>();
    shareable::<Error>();
    pollable::<ItemStream<Fee>>();

    let server = serve([one_fee()]).await;
    let call = client(&server).fees().get(&"1".into());
    assert_eq!(tokio::spawn(call.into_future()).await.unwrap().unwrap().id.as_str(), "1");
}

#[test]
fn a_bad_setting_is_named() {
    let local = || builder("http://127.0.0.1");
    let with = |firm, credentials| Client::builder("http://127.0.0.1", firm, credentials);
    for (builder, cause) in [
        (builder("fees.example"), "the base URL is not a URL"),
        (builder("ftp://fees.example"), "must start with https://"),
        (builder("http://127.0.0.1/api?x=1"), "query"),
        (builder("http://fees.example"), "allow_plain_http"),
        (builder("http://localhost.example"), "allow_plain_http"),
        (local().header("x-team", "a\r\nb"), "x-team header"),
        (local().header("Authorization", "Bearer t"), "credentials"),
        (local().proxy("proxy.example:8080"), "proxy"),
        (local().root_certificates("not a certificate"), "root certificate"),
        (with("", Credentials::token("t")), "firm id is empty"),
        (with("1", Credentials::token("")), "empty"),
        (with("1", Credentials::api_key("k", "s\n")), "line break"),
    ] {
        let error = builder.build().unwrap_err();
        assert!(error.is_invalid_input() && error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn plain_http_is_for_loopback_or_those_who_opt_in() {
    for url in ["http://localhost:1", "http://127.8.0.1", "http://[::1]:1/api"] {
        builder(url).build().unwrap();
    }
    builder("http://fees.example").allow_plain_http(true).build().unwrap();
}

#[cfg(not(any(feature = "rustls", feature = "native-tls")))]
#[test]
fn https_without_a_tls_feature_names_the_features() {
    let error = builder("https://127.0.0.1").build().unwrap_err();
    assert!(error.to_string().contains("`rustls` or `native-tls`"), "{error}");
}

#[tokio::test]
async fn the_users_proxy_and_headers_are_used() {
    let (origin, proxy) = (serve([one_fee()]).await, serve([one_fee()]).await);
    let client = builder(&origin.uri()).proxy(proxy.uri()).header("x-team", "ops").build().unwrap();
    client.fees().get(&"1".into()).await.unwrap();

    let request = received(&proxy).await.remove(0);
    assert_eq!(request.url.as_str(), format!("{}/v1/fees/1", origin.uri()));
    assert_eq!(request.headers["x-team"], "ops");
    assert!(received(&origin).await.is_empty());
}

/// The environment can only be set safely for a new process, so this runs another test in one.
#[tokio::test]
async fn loopback_ignores_the_environments_proxy() {
    let proxy = serve([one_fee()]).await;
    let run = std::process::Command::new(std::env::current_exe().unwrap())
        .arg("a_raw_call_sends_and_returns_exact_bytes")
        .envs(["HTTP_PROXY", "http_proxy", "ALL_PROXY"].map(|name| (name, proxy.uri())))
        .envs([("NO_PROXY", ""), ("no_proxy", "")])
        .output()
        .unwrap();
    assert!(String::from_utf8_lossy(&run.stdout).contains("ok. 1 passed"), "{run:?}");
    assert!(received(&proxy).await.is_empty());
}

#[tokio::test]
async fn a_raw_call_sends_and_returns_exact_bytes() {
    let server = serve([reply(202, "{ \"a\": 1.50 }")]).await;
    let call = client(&server).raw(Method::PATCH, "/v1/x?a=1").query("b c", "&").body("{ oops");
    let response = call.header("Content-Type", "text/plain").await.unwrap();
    assert_eq!((response.status().as_u16(), &*response.text()), (202, "{ \"a\": 1.50 }"));

    assert_eq!(targets(&server).await, ["/v1/x?a=1&b+c=%26"]);
    let request = received(&server).await.remove(0);
    assert_eq!(request.body, b"{ oops");
    assert_eq!(Vec::from_iter(request.headers.get_all("content-type")), ["text/plain"]);
    assert!(request.headers.contains_key("authorization"));
}

#[tokio::test]
async fn a_method_that_takes_a_body_states_the_length_of_an_empty_body() {
    let server = serve([one_fee()]).await;
    let raw = |method| client(&server).raw(method, "/v1/x");
    for call in [raw(Method::PUT), raw(Method::POST), raw(Method::PATCH).body(""), raw(Method::GET)]
    {
        call.await.unwrap();
    }
    let requests = received(&server).await;
    let lengths = requests.iter().map(|request| request.headers.get("content-length"));
    let lengths: Vec<_> = lengths.map(|length| length.map(|text| text.to_str().unwrap())).collect();
    assert_eq!(lengths, [Some("0"), Some("0"), Some("0"), None]);
}

#[tokio::test]
async fn a_raw_call_can_leave_headers_out() {
    let server = serve([one_fee()]).await;
    let call = client(&server).raw(Method::GET, "/v1/fees");
    call.without_header("Authorization").without_header("Addepar-Firm").await.unwrap();
    let headers = received(&server).await.remove(0).headers;
    assert!(!headers.contains_key("authorization") && !headers.contains_key("addepar-firm"));
}

#[tokio::test]
async fn a_raw_path_cannot_leave_the_base_url() {
    let server = serve([one_fee()]).await;
    let client = builder(&format!("{}/api", server.uri())).build().unwrap();
    for path in ["", "v1/fees", &server.uri(), "/../admin", "/%2e%2e/apis", "/v1#x", "/v1/\nfees"] {
        assert!(client.raw(Method::GET, path).await.unwrap_err().is_invalid_input(), "{path:?}");
    }
    assert!(received(&server).await.is_empty());
}

//! Handshakes that stall or fail, before any of the request is sent.

use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use feekit::{ErrorKind, RetryPolicy};
use rustls::pki_types::PrivateKeyDer;
use rustls::{ServerConfig, ServerConnection, StreamOwned};

use crate::addepar::{builder, flat_fee};

/// Hands each connection to `serve`, and gives an https URL.
fn listen(serve: impl Fn(TcpStream) + Send + 'static) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("https://{}", listener.local_addr().unwrap());
    thread::spawn(move || listener.incoming().map(Result::unwrap).for_each(serve));
    url
}

fn reply_and_wait_for_the_close(mut socket: impl Read + Write) {
    if socket.read(&mut [0; 4096]).is_ok() {
        let _ = socket.write_all(b"HTTP/1.1 204 No Content\r\nconnection: close\r\n\r\n");
        let _ = socket.read_to_end(&mut Vec::new());
    }
}

/// The URL and the certificate of a server that signed its own certificate, for `name`.
fn self_signed_server(name: &str) -> (String, String) {
    let identity = rcgen::generate_simple_self_signed([name.to_owned()]).unwrap();
    let key = PrivateKeyDer::Pkcs8(identity.signing_key.serialize_der().into());
    #[allow(deprecated, reason = "ring is light to build")]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let config = ServerConfig::builder_with_provider(provider)
        .with_safe_default_protocol_versions()
        .unwrap()
        .with_no_client_auth()
        .with_single_cert(vec![identity.cert.der().clone()], key);
    let config = Arc::new(config.unwrap());
    let url = listen(move |socket| {
        let tls = ServerConnection::new(Arc::clone(&config)).unwrap();
        reply_and_wait_for_the_close(StreamOwned::new(tls, socket));
    });
    (url, identity.cert.pem())
}

#[tokio::test]
async fn a_create_that_times_out_in_the_handshake_was_not_sent_and_is_retried() {
    let silent = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = silent.local_addr().unwrap();
    let url = format!("https://{address}");
    for builder in [builder(&url), builder(&url).proxy(format!("http://{address}"))] {
        let client = builder.timeout(Duration::from_millis(30)).build().unwrap();
        let error = client.fees().create(&flat_fee()).await.unwrap_err();
        assert_eq!((error.kind(), error.attempts()), (ErrorKind::NotSent, 4), "{error}");
        assert!(error.is_timeout() && !error.may_have_been_applied(), "{error}");
    }
}

#[tokio::test]
async fn a_certificate_that_is_refused_gets_one_attempt() {
    let (untrusted, _) = self_signed_server("127.0.0.1");
    let (misnamed, root) = self_signed_server("fees.example");
    for builder in [builder(&untrusted), builder(&misnamed).root_certificates(root)] {
        let error = builder.build().unwrap().fees().create(&flat_fee()).await.unwrap_err();
        assert_eq!((error.kind(), error.attempts()), (ErrorKind::NotSent, 1), "{error}");
        assert!(error.to_string().contains("certificate"), "{error}");
    }
}

#[cfg(feature = "rustls")]
#[tokio::test]
async fn a_server_that_does_not_speak_tls_gets_one_attempt() {
    let client = builder(&listen(reply_and_wait_for_the_close)).build().unwrap();
    let error = client.fees().create(&flat_fee()).await.unwrap_err();
    assert_eq!((error.kind(), error.attempts()), (ErrorKind::NotSent, 1), "{error}");
}

#[tokio::test]
async fn a_handshake_that_is_cut_off_is_retried() {
    let client = builder(&listen(drop)).build().unwrap();
    let error = client.fees().create(&flat_fee()).await.unwrap_err();
    assert_eq!((error.kind(), error.attempts()), (ErrorKind::NotSent, 4), "{error}");
}

#[tokio::test]
async fn an_added_root_is_trusted() {
    let (url, root) = self_signed_server("127.0.0.1");
    let client = builder(&url).root_certificates(root).retry(RetryPolicy::none()).build().unwrap();
    client.fees().delete(&"1".into()).await.unwrap();
}

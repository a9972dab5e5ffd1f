//! HTTPS, as a rustls client that trusts only the sandbox's CA sees it.

use std::io;
use std::sync::Arc;

use feekit_mock::{Fault, Sandbox};
use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use rustls::{ClientConfig, ClientConnection, RootCertStore, StreamOwned};

use crate::client::assert_contains;
use crate::wire;

/// Connects to `url`, and checks the certificate against `server_name`.
pub(crate) fn get_fee(url: &str, ca_pem: &str, server_name: &'static str) -> io::Result<String> {
    let mut roots = RootCertStore::empty();
    roots.add(CertificateDer::from_pem_slice(ca_pem.as_bytes()).unwrap()).unwrap();
    #[allow(deprecated, reason = "the provider that the sandbox is built with")]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let config =
        ClientConfig::builder_with_provider(provider).with_safe_default_protocol_versions();
    let config = config.unwrap().with_root_certificates(roots).with_no_client_auth();
    let session = ClientConnection::new(Arc::new(config), server_name.try_into().unwrap()).unwrap();
    wire::exchange(
        StreamOwned::new(session, wire::connect(url)),
        &wire::head("GET", "/v1/fees/1", &[]),
    )
}

fn start() -> (Sandbox, String, String) {
    let sandbox = Sandbox::builder().tls_port(0).start().unwrap();
    let (url, ca) = (sandbox.tls_url().unwrap(), sandbox.tls_ca_pem().unwrap().to_owned());
    (sandbox, url, ca)
}

#[test]
fn the_certificate_is_good_for_loopback_names_only_and_under_its_own_ca_only() {
    let (sandbox, url, ca) = start();
    for name in ["localhost", "127.0.0.1", "::1"] {
        assert_contains(get_fee(&url, &ca, name).unwrap(), "Planning Retainer");
    }
    assert_contains(
        get_fee(&url, &ca, "fees.example.test").unwrap_err(),
        "invalid peer certificate",
    );
    assert_contains(
        get_fee(&url, &start().2, "localhost").unwrap_err(),
        "invalid peer certificate",
    );
    assert_eq!(sandbox.named("job").unwrap().tls_url(), Some(format!("{url}/s/job")));
    assert_eq!(Sandbox::start().unwrap().tls_url(), None);
}

#[test]
fn a_reset_is_real_under_tls_too() {
    let (sandbox, url, ca) = start();
    sandbox.add_fault(Fault::reset("*")).unwrap();
    assert_eq!(get_fee(&url, &ca, "localhost").unwrap_err().kind(), io::ErrorKind::ConnectionReset);
}

#[cfg(feature = "persist")]
#[test]
fn a_data_directory_keeps_the_ca_and_never_replaces_a_damaged_one() {
    let directory = tempfile::tempdir().unwrap();
    let start = || Sandbox::builder().tls_port(0).data_dir(directory.path()).start();
    let ca = start().unwrap().tls_ca_pem().unwrap().to_owned();
    let restarted = start().unwrap();
    assert_eq!(restarted.tls_ca_pem(), Some(&*ca));
    assert_contains(get_fee(&restarted.tls_url().unwrap(), &ca, "localhost").unwrap(), "200 OK");
    drop(restarted);

    let file = directory.path().join("tls-ca.key");
    #[cfg(unix)]
    assert_eq!(std::os::unix::fs::MetadataExt::mode(&file.metadata().unwrap()) & 0o077, 0);
    std::fs::write(&file, &ca).unwrap();
    assert_contains(start().unwrap_err(), "tls-ca.key: it holds no usable key");
    assert_eq!(std::fs::read_to_string(file).unwrap(), ca);
}

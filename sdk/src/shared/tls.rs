//! The TLS backend that the cargo features select. With both, rustls is used.

use reqwest::ClientBuilder;

use super::error::{Error, Result};

/// Whether this build can speak HTTPS.
pub(super) const AVAILABLE: bool = cfg!(any(feature = "rustls", feature = "native-tls"));

/// Trusts the PEM bundles in `extra_roots`, and the system's roots only if `needed`, as loading
/// them is most of the cost of making a client.
#[cfg(feature = "rustls")]
pub(super) fn configure(
    builder: ClientBuilder,
    extra_roots: &[Vec<u8>],
    needed: bool,
) -> Result<ClientBuilder> {
    use std::sync::Arc;

    use rustls::pki_types::CertificateDer;
    use rustls::pki_types::pem::PemObject;
    use rustls_platform_verifier::Verifier;

    let failed = |error: rustls::Error| Error::invalid(format!("TLS cannot be set up: {error}"));
    let roots = parse_roots(extra_roots, |pem| {
        CertificateDer::pem_slice_iter(pem).collect::<Result<_, _>>().ok()
    })?;
    #[allow(deprecated, reason = "ring has no post-quantum key exchange, but is light to build")]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let config = rustls::ClientConfig::builder_with_provider(Arc::clone(&provider))
        .with_safe_default_protocol_versions()
        .map_err(failed)?;
    let config = if needed {
        let verifier = match roots.is_empty() {
            true => Verifier::new(provider),
            #[cfg(not(target_os = "android"))]
            false => Verifier::new_with_extra_roots(roots, provider),
            #[cfg(target_os = "android")]
            false => Err(rustls::Error::General("Android takes no extra roots".to_owned())),
        };
        // rustls calls any verifier but its own dangerous. This one is the operating system's.
        config.dangerous().with_custom_certificate_verifier(Arc::new(verifier.map_err(failed)?))
    } else {
        config.with_root_certificates(rustls::RootCertStore::empty())
    };
    Ok(builder.tls_backend_preconfigured(config.with_no_client_auth()))
}

#[cfg(all(feature = "native-tls", not(feature = "rustls")))]
pub(super) fn configure(
    builder: ClientBuilder,
    extra_roots: &[Vec<u8>],
    needed: bool,
) -> Result<ClientBuilder> {
    let roots = parse_roots(extra_roots, |pem| reqwest::Certificate::from_pem_bundle(pem).ok())?;
    let builder = builder.tls_backend_native();
    Ok(if needed { builder.tls_certs_merge(roots) } else { builder.tls_certs_only(roots) })
}

#[cfg(not(any(feature = "rustls", feature = "native-tls")))]
pub(super) fn configure(
    builder: ClientBuilder,
    extra_roots: &[Vec<u8>],
    _needed: bool,
) -> Result<ClientBuilder> {
    if extra_roots.is_empty() { Ok(builder) } else { Err(unavailable("a root certificate")) }
}

pub(super) fn unavailable(what: &str) -> Error {
    Error::invalid(format!("{what} needs feekit's `rustls` or `native-tls` feature"))
}

#[cfg(any(feature = "rustls", feature = "native-tls"))]
fn parse_roots<T>(bundles: &[Vec<u8>], parse: impl Fn(&[u8]) -> Option<Vec<T>>) -> Result<Vec<T>> {
    let mut roots = Vec::new();
    for bundle in bundles {
        let certificates = parse(bundle).filter(|certificates| !certificates.is_empty());
        roots.extend(certificates.ok_or_else(|| Error::invalid("a root certificate is not PEM"))?);
    }
    Ok(roots)
}

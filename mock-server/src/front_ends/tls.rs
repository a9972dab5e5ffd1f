//! A CA that can vouch only for this machine, and a server certificate from it.

use std::io::Write;
use std::path::Path;
use std::sync::Arc;

use chrono::{Datelike, TimeDelta, Utc};
use rcgen::{
    BasicConstraints, CertificateParams, CidrSubnet, DnType, ExtendedKeyUsagePurpose,
    GeneralSubtree, IsCa, Issuer, KeyPair, KeyUsagePurpose, NameConstraints,
};
use rustls::pki_types::PrivateKeyDer;
use tokio_rustls::TlsAcceptor;

use crate::error::Error;

/// In a data directory: the CA's key, then its certificate. It is not named `.pem`, so that nobody
/// hands it to a client or points `--tls-ca-out` at it.
const CA_FILE: &str = "tls-ca.key";
const CERTIFICATE_START: &str = "-----BEGIN CERTIFICATE-----";

type Failure = Box<dyn std::error::Error>;

pub(crate) struct Authority {
    key: KeyPair,
    pub(crate) certificate_pem: String,
}

impl Authority {
    /// The CA kept in `data_dir`, made on first use; without a directory, a new one.
    pub(crate) fn obtain(data_dir: Option<&Path>) -> Result<Self, Error> {
        match data_dir.map(|directory| directory.join(CA_FILE)) {
            None => Self::generate().map_err(|cause| Error::io("generate a CA", cause)),
            Some(file) => Self::load_or_create(&file).map_err(|cause| {
                Error::io(format_args!("use the CA in {}", file.display()), cause)
            }),
        }
    }

    fn generate() -> Result<Self, Failure> {
        let key = KeyPair::generate()?;
        Ok(Self { certificate_pem: ca_parameters().self_signed(&key)?.pem(), key })
    }

    fn load_or_create(file: &Path) -> Result<Self, Failure> {
        if file.try_exists()? {
            let text = std::fs::read_to_string(file)?;
            let (key, certificate) =
                text.split_at(text.find(CERTIFICATE_START).ok_or("it holds no certificate")?);
            let key = KeyPair::from_pem(key).map_err(|_| "it holds no usable key")?;
            return Ok(Self { key, certificate_pem: certificate.to_owned() });
        }
        let authority = Self::generate()?;
        let mut options = std::fs::File::options();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        let draft_path = file.with_extension("new");
        let mut draft = options.create(true).write(true).truncate(true).open(&draft_path)?;
        write!(draft, "{}{}", authority.key.serialize_pem(), authority.certificate_pem)?;
        draft.sync_all()?;
        std::fs::rename(draft_path, file)?;
        Ok(authority)
    }

    /// Serves `localhost`, `127.0.0.1`, `::1` and, if it is another loopback address, `address`.
    pub(crate) fn acceptor(&self, address: std::net::IpAddr) -> Result<TlsAcceptor, Error> {
        let mut names = ["localhost", "127.0.0.1", "::1"].map(str::to_owned).to_vec();
        names.extend(
            Some(address.to_string()).filter(|name| address.is_loopback() && !names.contains(name)),
        );
        self.server_config(names)
            .map(|config| Arc::new(config).into())
            .map_err(|cause| Error::io("set up TLS", cause))
    }

    fn server_config(&self, names: Vec<String>) -> Result<rustls::ServerConfig, Failure> {
        let mut parameters = CertificateParams::new(names)?;
        parameters.distinguished_name.push(DnType::CommonName, "localhost");
        parameters.extended_key_usages = vec![ExtendedKeyUsagePurpose::ServerAuth];
        parameters.use_authority_key_identifier_extension = true;
        // Apple's systems refuse a server certificate that lasts over 825 days.
        let in_days = |days: i64| {
            let date = Utc::now() + TimeDelta::days(days);
            rcgen::date_time_ymd(date.year(), date.month() as u8, date.day() as u8)
        };
        (parameters.not_before, parameters.not_after) = (in_days(-1), in_days(800));

        let key = KeyPair::generate()?;
        let certificate = parameters.signed_by(&key, &Issuer::new(ca_parameters(), &self.key))?;
        #[allow(
            deprecated,
            reason = "only for lacking post-quantum key exchange; ring is the light build"
        )]
        let provider = Arc::new(rustls::crypto::ring::default_provider());
        Ok(rustls::ServerConfig::builder_with_provider(provider)
            .with_safe_default_protocol_versions()?
            .with_no_client_auth()
            .with_single_cert(
                vec![certificate.der().clone()],
                PrivateKeyDer::Pkcs8(key.serialize_der().into()),
            )?)
    }
}

/// Stored CAs are matched to new server certificates by this name, so it must never change.
fn ca_parameters() -> CertificateParams {
    let mut parameters = CertificateParams::default();
    parameters.distinguished_name.push(DnType::CommonName, "feekit-mock local CA");
    parameters.is_ca = IsCa::Ca(BasicConstraints::Constrained(0));
    parameters.key_usages = vec![KeyUsagePurpose::KeyCertSign, KeyUsagePurpose::CrlSign];
    parameters.name_constraints = Some(NameConstraints {
        permitted_subtrees: vec![
            GeneralSubtree::DnsName("localhost".to_owned()),
            GeneralSubtree::IpAddress(CidrSubnet::from_v4_prefix([127, 0, 0, 0], 8)),
            GeneralSubtree::IpAddress(CidrSubnet::from_v6_prefix(
                std::net::Ipv6Addr::LOCALHOST.octets(),
                128,
            )),
        ],
        excluded_subtrees: Vec::new(),
    });
    parameters
}

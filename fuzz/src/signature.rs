//! Folio's signature, for the sandbox's built-in key.

use base64::prelude::{BASE64_STANDARD, Engine as _};
use hmac::{Hmac, KeyInit, Mac};
use md5::{Digest, Md5};
use sha2::Sha256;

/// The signature before it is escaped.
pub fn sign(method: &str, url: &str, timestamp: &str, body: &[u8]) -> String {
    let body_md5 = u128::from_be_bytes(Md5::digest(body).into());
    let mac = Hmac::<Sha256>::new_from_slice(b"sandbox-secret").unwrap();
    let mac = mac.chain_update(format!("{method}\n{url}\n{timestamp}\n{body_md5:032x}"));
    BASE64_STANDARD.encode(mac.finalize().into_bytes())
}

pub fn header(method: &str, url: &str, timestamp: &str, body: &[u8]) -> String {
    let signature = escape(sign(method, url, timestamp, body).as_bytes());
    let timestamp = escape(timestamp.as_bytes());
    format!(
        "FOLIOWS FOLIOWS_API_KEY=sandbox-key,FOLIOWS_SIGNATURE={signature},FOLIOWS_TIMESTAMP={timestamp}"
    )
}

pub fn escape(bytes: &[u8]) -> String {
    form_urlencoded::byte_serialize(bytes).collect::<String>().replace('+', "%20")
}

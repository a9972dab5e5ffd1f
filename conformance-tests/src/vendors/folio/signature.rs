//! A signer for headers that the SDK would never send. The example exchanges use it too.

use base64::prelude::{BASE64_STANDARD, Engine as _};
use hmac::{Hmac, KeyInit, Mac};

const MD5_OF_NOTHING: &str = "d41d8cd98f00b204e9800998ecf8427e";

/// The unescaped signature of a GET with no body.
pub(super) fn sign_get(secret: &str, url: &str, time: &str) -> String {
    // HMAC takes a key of any length, so there is always one.
    let mac = Hmac::<sha2::Sha256>::new_from_slice(secret.as_bytes());
    let mac = mac.map(|mac| mac.chain_update(["GET", url, time, MD5_OF_NOTHING].join("\n")));
    mac.map(|mac| BASE64_STANDARD.encode(mac.finalize().into_bytes())).unwrap_or_default()
}

pub(super) fn escape(text: &str) -> String {
    text.replace('+', "%2B").replace('/', "%2F").replace('=', "%3D").replace(':', "%3A")
}

/// The usual layout of the header.
pub(super) fn header(key: &str, signature: &str, time: &str) -> String {
    let (signature, time) = (escape(signature), escape(time));
    format!("FOLIOWS FOLIOWS_API_KEY={key},FOLIOWS_SIGNATURE={signature},FOLIOWS_TIMESTAMP={time}")
}

//! Checking a request's signature.

use chrono::{DateTime, TimeDelta, Utc};
use hmac::{Hmac, KeyInit, Mac};
use md5::{Digest, Md5};
use sha2::Sha256;

use super::authorization::Authorization;
use super::{ApiError, request_url};
use crate::framework::{Access, Call, Keyring};

const MAX_SKEW: TimeDelta = TimeDelta::minutes(15);
/// Clients refuse an answer with a very long header.
const MAX_URL_IN_HINT: usize = 500;

pub(super) fn authorize(keyring: &Keyring, call: &Call<'_>, needs: Access) -> Result<(), ApiError> {
    // Clients sign with the real time, wherever the sandbox's clock stands.
    if authenticate(keyring, call, Utc::now()).map_err(ApiError::Unauthorized)? < needs {
        return Err(ApiError::Forbidden("the API key has no access to billing plans"));
    }
    Ok(())
}

fn authenticate(keyring: &Keyring, call: &Call<'_>, now: DateTime<Utc>) -> Result<Access, String> {
    let fields = call.request.authorization("FOLIOWS").ok_or(
        "there is no Authorization header with the FOLIOWS scheme; \
         sign the request, or start the sandbox with --no-auth",
    )?;
    let header = Authorization::parse(fields)?;
    let (secret, access) = keyring.key(header.api_key).ok_or("the API key is unknown")?;

    let (url, body_md5) = (request_url(call), hex_md5(call.body()));
    let method = call.method().as_str();
    let signed = Signed { method, url: &url, timestamp: &header.timestamp, body_md5: &body_md5 };
    if !signed.verifies(&secret, &header.signature) {
        return Err(explain_mismatch(signed, &secret, &header, call));
    }
    check_skew(header.signed_at, now)?;
    Ok(access)
}

/// The four lines that a signature covers.
#[derive(Clone, Copy)]
struct Signed<'a> {
    method: &'a str,
    url: &'a str,
    timestamp: &'a str,
    body_md5: &'a str,
}

impl Signed<'_> {
    /// Compares in constant time. The right signature never leaves this function.
    fn verifies(self, secret: &str, signature: &[u8]) -> bool {
        let text = [self.method, self.url, self.timestamp, self.body_md5].join("\n");
        Hmac::<Sha256>::new_from_slice(secret.as_bytes())
            .is_ok_and(|mac| mac.chain_update(text).verify_slice(signature).is_ok())
    }
}

fn hex_md5(body: &[u8]) -> String {
    format!("{:032x}", u128::from_be_bytes(Md5::digest(body).into()))
}

fn check_skew(signed_at: DateTime<Utc>, now: DateTime<Utc>) -> Result<(), String> {
    if (now - signed_at).abs() <= MAX_SKEW {
        return Ok(());
    }
    Err(format!(
        "the timestamp is more than {} minutes from the real time, {}; \
         the sandbox's clock plays no part",
        MAX_SKEW.num_minutes(),
        now.format("%Y-%m-%dT%H:%M:%SZ"),
    ))
}

/// Names the mistake where it is a common one, and says what should have been signed.
fn explain_mismatch(
    right: Signed<'_>,
    secret: &str,
    header: &Authorization<'_>,
    call: &Call<'_>,
) -> String {
    let without_query = call.absolute_url();
    let without_prefix = right.url.replacen(call.origin.sandbox_prefix, "", 1);
    let path_alone = call.request.uri.to_string();
    let mistakes = [
        (Signed { url: &without_query, ..right }, "it leaves out the query"),
        (Signed { url: &without_prefix, ..right }, "it leaves out the sandbox's /s/ prefix"),
        (Signed { url: &path_alone, ..right }, "it leaves out the scheme and host"),
        (Signed { timestamp: header.escaped_timestamp, ..right }, "it signs an escaped timestamp"),
    ];
    let cause = mistakes
        .into_iter()
        .find(|(signed, _)| signed.verifies(secret, &header.signature))
        .map_or("the secret or the signed text is wrong", |(_, cause)| cause);

    // A query can hold a credential.
    let query = if call.request.uri.query().is_some() { "?<the query as sent>" } else { "" };
    let url = &without_query[..without_query.floor_char_boundary(MAX_URL_IN_HINT)];
    let Signed { method, timestamp, body_md5, .. } = right;
    format!(
        "the signature does not match: {cause}; \
         the text to sign is {method}\\n{url}{query}\\n{timestamp}\\n{body_md5}"
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Method, URL, body, and the header's fields. Computed with Python and with OpenSSL.
    const VECTORS: [(&str, &str, &str, &str); 3] = [
        (
            "GET",
            "https://api.uat.foliofn.com/restapi/firms/TESTFIRMID/billingplans/1111111111111111",
            "",
            "FOLIOWS_API_KEY=sandbox-key,FOLIOWS_SIGNATURE=P6KwbTFmpuTk7MQq6GKcXanGiMY8q3yVirAfaWGJvJU%3D,FOLIOWS_TIMESTAMP=2024-01-15T09%3A30%3A00.000-05%3A00",
        ),
        (
            "GET",
            "http://127.0.0.1:8080/restapi/firms/TESTFIRMID/billingplans",
            "",
            "FOLIOWS_API_KEY=sandbox-key,FOLIOWS_SIGNATURE=Jz646afbcJ%2Bpact5N1%2BTFIAFqmHvf7iC%2B6llRYlNKMw%3D,FOLIOWS_TIMESTAMP=2024-01-15T14%3A30%3A00%2B00%3A00",
        ),
        (
            "PUT",
            "https://api.uat.foliofn.com/restapi/accounts/RA1234ABCD",
            r#"{"accountNumber":"RA1234ABCD","billingPlanOid":"3333333333333333333"}"#,
            "FOLIOWS_API_KEY=sandbox-key,FOLIOWS_MEMBER_ID=sandbox-member,FOLIOWS_SIGNATURE=GOVXBDqME%2FXGwJ%2Bxx5hmdpFzt3w03CP6YJKgOxOPNQQ%3D,FOLIOWS_TIMESTAMP=2024-07-01T12%3A00%3A00.124-04%3A00",
        ),
    ];

    #[test]
    fn the_vectors_verify_and_no_change_to_them_does() {
        for (method, url, body, fields) in VECTORS {
            let header = Authorization::parse(fields).unwrap();
            assert_eq!(header.api_key, "sandbox-key");
            let body_md5 = &hex_md5(body.as_bytes());
            let signed = Signed { method, url, timestamp: &header.timestamp, body_md5 };
            assert!(signed.verifies("sandbox-secret", &header.signature), "{url}");

            assert!(!signed.verifies("another-secret", &header.signature));
            for changed in [
                Signed { method: "POST", ..signed },
                Signed { url: &format!("{url}/"), ..signed },
                Signed { timestamp: &header.signed_at.to_string(), ..signed },
                Signed { body_md5: &hex_md5(b" "), ..signed },
            ] {
                assert!(!changed.verifies("sandbox-secret", &header.signature));
            }
        }
    }

    #[test]
    fn a_digest_keeps_its_leading_zero() {
        // From the test suite in RFC 1321.
        assert_eq!(hex_md5(b"a"), "0cc175b9c0f1b6a831c399e269772661");
    }

    #[test]
    fn the_skew_is_at_most_fifteen_minutes_either_way() {
        let now = "2026-02-01T00:00:00Z".parse().unwrap();
        for (millis, is_ok) in [(900_000, true), (900_001, false)] {
            let skew = TimeDelta::milliseconds(millis);
            assert_eq!(check_skew(now + skew, now).is_ok(), is_ok);
            assert_eq!(check_skew(now - skew, now).is_ok(), is_ok);
        }
    }
}

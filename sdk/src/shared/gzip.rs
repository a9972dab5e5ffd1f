//! Decompressing a response, for the `gzip` feature.

use std::io::{self, Read};

use flate2::bufread::MultiGzDecoder;
use http::header::{CONTENT_ENCODING, CONTENT_LENGTH};

use super::response::RawResponse;

/// Decompresses the body if its headers say that it is gzip. It stops one byte past `limit`, as a
/// body can grow a thousandfold.
pub(super) fn decompress(response: &mut RawResponse, limit: usize) -> io::Result<()> {
    let encoding = response.header(CONTENT_ENCODING.as_str()).unwrap_or_default();
    if !["gzip", "x-gzip"].iter().any(|name| name.eq_ignore_ascii_case(encoding)) {
        return Ok(());
    }
    response.headers.remove(CONTENT_ENCODING);
    response.headers.remove(CONTENT_LENGTH);
    let compressed = std::mem::take(&mut response.body);
    if !compressed.is_empty() {
        let most = u64::try_from(limit).unwrap_or(u64::MAX).saturating_add(1);
        MultiGzDecoder::new(compressed.as_slice()).take(most).read_to_end(&mut response.body)?;
    }
    Ok(())
}

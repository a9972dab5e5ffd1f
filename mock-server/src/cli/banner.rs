//! What the command prints once it is ready. Scripts read the URLs off the first line.

use std::fmt::Write;

use crate::vendors::VENDORS;
use crate::{Error, Sandbox};

pub(super) fn banner(sandbox: &Sandbox) -> Result<String, Error> {
    let url = sandbox.url();
    let mut text = format!("feekit-mock listening on {url}");
    #[cfg(feature = "tls")]
    if let Some(tls_url) = sandbox.tls_url() {
        _ = write!(text, " and {tls_url}");
    }
    text += "\n\n";

    let vendors = || VENDORS.iter().map(|vendor| vendor.about());
    let width = url.len() + vendors().map(|about| about.base_path.len()).max().unwrap_or(0);
    for about in vendors() {
        _ = writeln!(
            text,
            "  {:9}{:width$}  {}",
            about.title,
            format!("{url}{}", about.base_path),
            about.credentials
        );
    }
    _ = writeln!(text, "  {:9}{url}/__sandbox", "Control");
    _ = writeln!(text, "\nDashboard: {url}/");

    if !sandbox.settings()?.auth {
        text += "\nCredentials are not being checked.\n";
    }
    if let Some(about) = vendors().find(|about| !about.curl_headers.is_empty()) {
        let headers: String =
            about.curl_headers.iter().map(|header| format!(" -H '{header}'")).collect();
        _ = writeln!(text, "\nTry:\n  curl{headers} {url}{}", about.sample_path);
    }
    Ok(text)
}

//! Streams fees from the sandbox at a URL, up to a count, then prints the count and its own peak
//! memory in KiB.

use feekit::addepar::{Client, Credentials};

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, url, wanted]: [String; 3] = std::env::args()
        .collect::<Vec<_>>()
        .try_into()
        .map_err(|_| "usage: stream_fees URL COUNT")?;
    let wanted: usize = wanted.parse()?;
    let client = Client::builder(url, "1", Credentials::token("sandbox-token")).build()?;
    let mut fees = client.fees().list().stream();
    let mut count = 0;
    while count < wanted && fees.try_next().await?.is_some() {
        count += 1;
    }
    let status = std::fs::read_to_string("/proc/self/status")?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).ok_or("no VmHWM")?;
    println!("{count} {}", peak.trim_end_matches("kB").trim());
    Ok(())
}

//! Prints a Markdown table of measures. Arguments choose groups by name; none runs them all.
//! It needs Linux, and `wrk` on the PATH.

mod http;
mod process;
mod report;
mod scale;
mod sdk;
mod start_up;
mod throughput;
mod workloads;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;
type Group = (&'static str, fn() -> Result);

const GROUPS: [Group; 7] = [
    ("throughput", throughput::requests_per_second),
    ("start-up", start_up::measure),
    ("scale", scale::operations),
    ("search", scale::search),
    ("memory", throughput::memory),
    ("sdk", sdk::call_overhead),
    ("stream", sdk::stream_memory),
];

fn main() -> Result {
    let chosen: Vec<String> = std::env::args().skip(1).collect();
    let names = GROUPS.map(|(name, _)| name);
    if let Some(unknown) = chosen.iter().find(|name| !names.contains(&name.as_str())) {
        return Err(format!("unknown group {unknown}; use any of {}", names.join(", ")).into());
    }
    println!("| Measure | Result | Target | Met | From |\n|---|---|---|---|---|");
    let is_chosen = |(name, _): &Group| chosen.is_empty() || chosen.iter().any(|one| one == name);
    GROUPS.into_iter().filter(is_chosen).try_for_each(|(_, measure)| measure())
}

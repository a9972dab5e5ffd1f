//! The servers under measurement, each in a process of its own.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use crate::Result;

/// One of this package's other programs.
pub fn sibling(name: &str) -> Result<Command> {
    let path = std::env::current_exe()?.with_file_name(name);
    if !path.exists() {
        return Err(format!("{} is missing; use benchmarks/run", path.display()).into());
    }
    Ok(Command::new(path))
}

pub struct Server {
    child: Child,
    pub url: String,
}

impl Server {
    pub fn sandbox() -> Result<Self> {
        Self::start("sandbox", &["--port", "0", "--quiet"])
    }

    /// Starts a program whose first line ends in its URL.
    pub fn start(name: &str, arguments: &[&str]) -> Result<Self> {
        let child = sibling(name)?.args(arguments).stdout(Stdio::piped()).spawn()?;
        let mut server = Self { child, url: String::new() };
        let mut line = String::new();
        BufReader::new(server.child.stdout.as_mut().ok_or("no output")?).read_line(&mut line)?;
        server.url = line.split_whitespace().last().ok_or("no URL was printed")?.to_owned();
        Ok(server)
    }

    pub fn resident_megabytes(&self) -> Result<f64> {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.child.id()))?;
        let size = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).ok_or("no VmRSS")?;
        Ok(size.trim_end_matches("kB").trim().parse::<f64>()? * 1024.0 / 1e6)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

//! Sampling, and the rows of the table.

use std::time::Instant;

use crate::Result;

pub enum Target {
    AtLeast(f64),
    AtMost(f64),
}

pub fn row(measure: &str, value: f64, unit: &str, target: Target, from: &str) {
    let (bound, met) = match target {
        Target::AtLeast(least) => (format!("≥ {least}"), value >= least),
        Target::AtMost(most) => (format!("≤ {most}"), value <= most),
    };
    let met = if met { "yes" } else { "**no**" };
    println!("| {measure} | {value:.2}{unit} | {bound}{unit} | {met} | {from} |");
}

/// How many microseconds `action` takes, and what it gives.
pub fn timed<T>(action: impl FnOnce() -> Result<T>) -> Result<(f64, T)> {
    let started = Instant::now();
    let output = action()?;
    Ok((started.elapsed().as_secs_f64() * 1e6, output))
}

/// The median of each column. Each round samples every column, so drift affects them alike.
pub fn medians<const N: usize>(
    rounds: usize,
    round: impl FnMut(usize) -> Result<[f64; N]>,
) -> Result<[f64; N]> {
    let samples = (0..rounds).map(round).collect::<Result<Vec<_>>>()?;
    Ok(std::array::from_fn(|column| {
        let mut values: Vec<f64> = samples.iter().map(|sample| sample[column]).collect();
        values.sort_by(f64::total_cmp);
        values[values.len() / 2]
    }))
}

//! Mutations that keep JSON well formed, which few of libFuzzer's own do.

use std::ops::Range;

use fastrand::Rng;

use crate::message::lines;

#[rustfmt::skip]
const NUMBERS: &[&str] = &[
    "0", "-0.0", "1", "2", "4", "-1", "100", "512", "123456", "654321", "0.5", "1.0", "1e2", "1e-28",
    "1e28", "1e999999999", "0e-2147483648", "2147483648", "4294967295", "9007199254740993",
    "9223372036854775807", "-9223372036854775808", "18446744073709551615", "18446744073709551616",
    "79228162514264337593543950335", "-79228162514264337593543950335",
    "7.9228162514264337593543950335", "253402300799999", "253402300800000", "8210266876799999",
];

#[rustfmt::skip]
const TEXTS: &[&str] = &[
    "", "*", "*a*", "..", "%00", "%ff", "%2F", "İß😀", "\\u0000", "\\r\\n", "\\ud800", "2026-02-01",
    "2026-02-01T00:00:00Z", "2026-02-01T00:00:01Z", "2027-05-03T00:00:00.5Z", "1969-12-31T23:59:59Z",
    "9999-12-31T23:59:59.999Z", "9999-12-31T23:59:59-23:59", "9999-12-31T23:59:60Z",
    "0000-01-01T00:00:00+23:59", "-0001-01-01T00:00:00Z", "+262142-12-31T23:59:59Z",
    "-262143-01-01T00:00:00Z", "2026-06-30T23:59:60Z",
];

const OTHERS: &[&str] = &["null", "true", "false", "[]", "{}", "[null]", "[{}]"];

/// Gives a target this module's mutator and crossover.
#[macro_export]
macro_rules! mutate_as_json {
    () => {
        libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max: usize, seed: u32| {
            $crate::mutate::mutate(data, size, max, seed)
        });
        libfuzzer_sys::fuzz_crossover!(|one: &[u8], other: &[u8], out: &mut [u8], seed: u32| {
            $crate::mutate::cross(one, other, out, seed)
        });
    };
}

pub fn mutate(data: &mut [u8], size: usize, max: usize, seed: u32) -> usize {
    let rng = &mut Rng::with_seed(seed.into());
    match edit(&data[..size], rng).filter(|edited| edited.len() <= max) {
        Some(edited) => write(&edited, data),
        None => libfuzzer_sys::fuzzer_mutate(data, size, max),
    }
}

/// Puts a line, or a JSON member, of `other` into `one`.
pub fn cross(one: &[u8], other: &[u8], out: &mut [u8], seed: u32) -> usize {
    let rng = &mut Rng::with_seed(seed.into());
    if let (true, Some(at), Some(from)) = (rng.bool(), member(one, rng), member(other, rng)) {
        return write(&splice(one, at.start..at.start, &[&other[from], b","].concat()), out);
    }
    let mut mixed: Vec<_> = lines(one).collect();
    let added = rng.choice(lines(other).collect::<Vec<_>>()).unwrap_or_default();
    mixed.insert(rng.usize(1..=mixed.len()), added);
    write(&mixed.join(&b'\n'), out)
}

fn edit(input: &[u8], rng: &mut Rng) -> Option<Vec<u8>> {
    Some(match rng.u8(..12) {
        0..4 => {
            let awkward = if rng.bool() { rng.choice(NUMBERS) } else { rng.choice(TEXTS) };
            splice(input, value(input, rng)?, awkward?.as_bytes())
        }
        4 => splice(input, value(input, rng)?, &input[value(input, rng)?]),
        5 => {
            let at = member(input, rng)?;
            let colon = input[at.clone()].iter().position(|&byte| byte == b':');
            let start = at.start + colon.map_or(0, |colon| colon + 1);
            splice(input, start..at.end, rng.choice(OTHERS)?.as_bytes())
        }
        6 => {
            let at = member(input, rng)?;
            match (input[at.start - 1], input[at.end]) {
                (b',', _) => splice(input, at.start - 1..at.end, b""),
                (_, b',') => splice(input, at.start..at.end + 1, b""),
                _ => splice(input, at, b""),
            }
        }
        7 => {
            let at = member(input, rng)?;
            splice(input, at.start..at.start, &[&input[at], b","].concat())
        }
        8 => {
            let mut kept: Vec<_> = lines(input).collect();
            let line = kept.remove(rng.usize(..kept.len()));
            for _ in 0..rng.u8(..3) {
                kept.insert(rng.usize(..=kept.len()), line);
            }
            kept.join(&b'\n')
        }
        _ => return None,
    })
}

/// A number, the inside of a string that is no key, a path segment or a query value.
fn value(input: &[u8], rng: &mut Rng) -> Option<Range<usize>> {
    let ends_word = |byte: &u8| b"\",[]{}/?&=\t\n".contains(byte);
    let mut start = 0;
    let words = input.split(ends_word).filter_map(|word| {
        let at = start..start + word.len();
        start = at.end + 1;
        let at = at.start + usize::from(word.starts_with(b":"))..at.end;
        (!at.is_empty() && !input[at.end..].starts_with(b"\":")).then_some(at)
    });
    rng.choice(words.collect::<Vec<_>>())
}

/// An item of an array, or a key with its value. Brackets in strings mislead it, harmlessly.
fn member(input: &[u8], rng: &mut Rng) -> Option<Range<usize>> {
    let starts = (1..input.len()).filter(|&at| b"[{,".contains(&input[at - 1]));
    let start = rng.choice(starts.collect::<Vec<_>>())?;
    let mut depth = 0;
    let length = input[start..].iter().position(|byte| {
        let ends = depth == 0 && b"]},".contains(byte);
        depth += i32::from(b"[{".contains(byte)) - i32::from(b"]}".contains(byte));
        ends
    })?;
    Some(start..start + length)
}

fn splice(input: &[u8], at: Range<usize>, new: &[u8]) -> Vec<u8> {
    [&input[..at.start], new, &input[at.end..]].concat()
}

fn write(bytes: &[u8], out: &mut [u8]) -> usize {
    let size = bytes.len().min(out.len());
    out[..size].copy_from_slice(&bytes[..size]);
    size
}

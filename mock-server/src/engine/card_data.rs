//! Finds card numbers, bank account numbers and CVCs in text of any shape.
//!
//! A card number is known by its digits, wherever it stands. The others are known only by name.

use std::borrow::Cow;

use crate::framework::passes_luhn_check;

pub(super) const MASK: &str = "***";
const MIN_DIGITS: usize = 13;
const MAX_DIGITS: usize = 19;
/// How far after a name its value may start.
const REACH: usize = 48;

/// Whether a field of this name holds such a number, as `card[number]` and `accountNumber` do.
pub(super) fn is_card_field(name: &str) -> bool {
    const NAMES: [&str; 4] = ["number", "pan", "csc", "verification"];
    const ENDINGS: [&str; 13] = [
        "cardnumber",
        "cardnum",
        "cardno",
        "ccnumber",
        "accountnumber",
        "acctnumber",
        "cvc",
        "cvc2",
        "cvv",
        "cvv2",
        "securitycode",
        "verificationcode",
        "verificationvalue",
    ];
    let last =
        name.trim_end_matches([']', '[', ' ']).rsplit(['[', '.', ' ']).next().unwrap_or_default();
    let backwards = || {
        last.bytes().rev().filter(u8::is_ascii_alphanumeric).map(|byte| byte.to_ascii_lowercase())
    };
    let ends_with = |word: &&str| backwards().take(word.len()).eq(word.bytes().rev());
    // Every request's keys come through here, and the last letter settles most.
    matches!(backwards().next(), Some(b'r' | b'n' | b'c' | b'm' | b'o' | b'v' | b'e' | b'2'))
        && !name.starts_with("page[")
        && (NAMES.iter().any(|word| last.eq_ignore_ascii_case(word))
            || ENDINGS.iter().any(ends_with))
}

/// Whether the text has a card field's name, then a sign that ends a name in some format, and soon
/// a digit. It need not be well formed.
pub(super) fn has_card_field(text: &str) -> bool {
    let bytes = text.as_bytes();
    let mut start = 0;
    for (end, byte) in bytes.iter().enumerate() {
        if byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'[' | b']') {
            continue;
        }
        let name = text.get(std::mem::replace(&mut start, end + 1)..end).unwrap_or_default();
        if name.len() >= 3 && is_card_field(name) {
            let after = bytes[end..].trim_ascii_start();
            if after.first().is_some_and(|sign| b"\"'\\:=>,;%".contains(sign))
                && after.iter().take(REACH).any(u8::is_ascii_digit)
            {
                return true;
            }
        }
    }
    false
}

/// Masks each card number, even one that is written in groups.
pub(super) fn mask_card_numbers(text: &str) -> Cow<'_, str> {
    let bytes = text.as_bytes();
    let (mut masked, mut copied, mut at) = (String::new(), 0, 0);
    while let Some(skipped) = bytes[at..].iter().position(u8::is_ascii_digit) {
        let start = at + skipped;
        at = start + digits_at(&bytes[start..]);
        // Digits in an id or after a decimal point are no card number.
        let is_part = match bytes[..start] {
            [.., b'\\', _] => false,
            [.., before, b'.'] => before.is_ascii_digit(),
            [.., before] => before.is_ascii_alphabetic(),
            [] => false,
        };
        if !is_part
            && at - start >= 4
            && let Some(length) = card_number_at(&bytes[start..])
        {
            masked.extend([&text[copied..start], MASK]);
            at = start + length;
            copied = at;
        }
    }
    if copied == 0 { text.into() } else { (masked + &text[copied..]).into() }
}

/// Drops the digits that a cut has left at the end, as they may be most of a card number.
pub(super) fn without_cut_number(kept: &[u8]) -> &[u8] {
    let tail = kept.iter().rev().take(2 * MAX_DIGITS);
    let length = tail.take_while(|byte| byte.is_ascii_digit() || is_gap(byte)).count();
    &kept[..kept.len() - length]
}

/// The length of the card number that `bytes` starts with.
fn card_number_at(bytes: &[u8]) -> Option<usize> {
    // No network's numbers start otherwise, which spares years and Unix times.
    if !matches!(bytes, [b'3'..=b'6', ..] | [b'2', b'2'..=b'7', ..]) {
        return None;
    }
    let (mut digits, mut count, mut at, mut longest) = ([0; MAX_DIGITS], 0, 0, None);
    loop {
        let group = &bytes[at..at + digits_at(&bytes[at..])];
        let Some(room) = digits.get_mut(count..count + group.len()) else { return longest };
        room.copy_from_slice(group);
        (count, at) = (count + group.len(), at + group.len());
        let goes_on =
            matches!(bytes[at..], [b'.', b'0'..=b'9', ..] | [b'a'..=b'z' | b'A'..=b'Z', ..]);
        if count >= MIN_DIGITS && !goes_on && passes_luhn_check(&digits[..count]) {
            longest = Some(at);
        }
        match &bytes[at..] {
            [gap, b'0'..=b'9', ..] if is_gap(gap) => at += 1,
            _ => return longest,
        }
    }
}

fn digits_at(bytes: &[u8]) -> usize {
    bytes.iter().take_while(|byte| byte.is_ascii_digit()).count()
}

fn is_gap(byte: &u8) -> bool {
    matches!(byte, b' ' | b'-' | b'+')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_card_number_is_masked_however_it_is_grouped() {
        for (text, masked) in [
            ("4111111111111111", "***"),
            ("é 4111 1111 1111 1111 737, 3782-822463-10005.", "é *** 737, ***."),
            (r"line\n2223003122003222/4222222222222", r"line\n***/***"),
            ("order 1234 4111+1111+1111+1111", "order 1234 ***"),
        ] {
            assert_eq!(mask_card_numbers(text), masked);
        }
    }

    #[test]
    fn other_digits_stay() {
        for text in [
            "4111111111111112",
            "0.4111111111111111",
            "4111111111111111.50",
            "sfc_a4111111111111111",
            "41111111111111110000",
            "1767225600003",
            "2026-03-01 2026-04-01",
        ] {
            assert_eq!(mask_card_numbers(text), text);
        }
    }
}

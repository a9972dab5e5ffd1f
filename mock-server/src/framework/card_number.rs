//! Telling a card number from other digits.

/// Whether the last of these ASCII digits is the check digit of the others.
pub(crate) fn passes_luhn_check(digits: &[u8]) -> bool {
    let weigh = |(place, digit): (usize, &u8)| {
        let value = usize::from(digit & 0xF) << (place % 2);
        value / 10 + value % 10
    };
    digits.iter().rev().enumerate().map(weigh).sum::<usize>().is_multiple_of(10)
}

//! Exact decimals as JSON numbers.

use rust_decimal::Decimal;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use serde_json::value::RawValue;

/// A decimal that is a bare number in JSON, whichever features `rust_decimal` is built with.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Amount(pub(crate) Decimal);

impl Serialize for Amount {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize_number(&self.0.to_string(), serializer)
    }
}

impl<'de> Deserialize<'de> for Amount {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let number = parse_decimal(Box::<RawValue>::deserialize(deserializer)?.get());
        number.map(Self).ok_or_else(|| de::Error::custom("expected a number of at most 28 digits"))
    }
}

pub(super) fn serialize_number<S: Serializer>(
    text: &str,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serde_json::from_str::<&RawValue>(text).map_err(ser::Error::custom)?.serialize(serializer)
}

const MAX_DIGITS: usize = 29;

/// Reads `-12.50` or `2.0e15` exactly, keeping its scale where that fits. It never rounds: a value
/// that a [`Decimal`] cannot hold is `None`.
pub(crate) fn parse_decimal(text: &str) -> Option<Decimal> {
    // Nearly every amount is short and plain, and needs none of the work below.
    if text.len() <= 18 && text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
        return Decimal::from_str_exact(text).ok();
    }
    let (mantissa, exponent) = match text.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, exponent.parse::<i32>().ok()?),
        None => (text, 0),
    };
    let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let digits = [whole, fraction].concat();
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }

    let written_scale = i64::try_from(fraction.len()).ok()? - i64::from(exponent);
    let significant = digits.trim_end_matches('0');
    let scale = written_scale - i64::try_from(digits.len() - significant.len()).ok()?;
    let mut value = match significant.trim_start_matches('0') {
        "" => Decimal::ZERO,
        long if long.len() > MAX_DIGITS => return None,
        digits => {
            let shift = 10_i128.checked_pow(u32::try_from((-scale).max(0)).ok()?)?;
            let units = digits.parse::<i128>().ok()?.checked_mul(shift)?;
            let units = if mantissa.starts_with('-') { -units } else { units };
            Decimal::try_from_i128_with_scale(units, u32::try_from(scale.max(0)).ok()?).ok()?
        }
    };
    // Only ever adds zeros, and stops where they no longer fit.
    value.rescale(u32::try_from(written_scale.clamp(0, Decimal::MAX_SCALE.into())).ok()?);
    Some(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_exactly() {
        for (text, expected) in [
            ("10.50", "10.50"),
            ("999999999999999.99", "999999999999999.99"),
            ("2.0e15", "2000000000000000"),
            ("-1E-7", "-0.0000001"),
            ("-0.0", "0.0"),
            ("0e999999999", "0"),
            ("0.1234567890123456789012345678", "0.1234567890123456789012345678"),
            ("1.000000000000000000000000000000000", "1.0000000000000000000000000000"),
        ] {
            assert_eq!(parse_decimal(text).unwrap().to_string(), expected);
        }
    }

    #[test]
    fn refuses_what_it_would_have_to_round() {
        for text in
            ["", ".", "-", "1e", "1_0", " 1", "NaN", "1e29", "1e-29", "1e99999999999", "9e28"]
        {
            assert_eq!(parse_decimal(text), None, "{text}");
        }
    }
}

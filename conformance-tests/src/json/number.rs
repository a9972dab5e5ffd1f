use std::fmt;

/// A JSON number of any size. Two are equal when their values are: `2.0e15` is `2000000000000000`.
#[derive(Clone, Debug)]
pub struct Number(pub(super) String);

impl Number {
    /// The sign, the significant digits and the power of ten that they are multiplied by.
    fn canonical(&self) -> Option<(bool, String, i128)> {
        let (mantissa, exponent) = self.0.split_once(['e', 'E']).unwrap_or((&self.0, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = format!("{}{fraction}", whole.trim_start_matches('-'));
        let significant = digits.trim_matches('0');
        if significant.is_empty() {
            return Some((false, String::new(), 0));
        }
        let trailing_zeros = digits.len() - digits.trim_end_matches('0').len();
        let power = i128::from(exponent.parse::<i64>().ok()?) + trailing_zeros as i128
            - fraction.len() as i128;
        Some((whole.starts_with('-'), significant.to_owned(), power))
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0 || self.canonical().is_some_and(|value| Some(value) == other.canonical())
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::Number;

    fn equal(a: &str, b: &str) -> bool {
        Number(a.into()) == Number(b.into())
    }

    #[test]
    fn spellings_of_one_value_are_equal() {
        for (a, b) in
            [("2.0e15", "2000000000000000"), ("0", "-0.00"), ("0.0075", "75E-4"), ("100", "1e+2")]
        {
            assert!(equal(a, b), "{a} and {b}");
        }
    }

    #[test]
    fn values_that_a_float_would_confuse_differ() {
        for (a, b) in [
            ("999999999999999.99", "1e15"),
            ("0.1", "0.10000000000000001"),
            ("1", "-1"),
            ("10", "1"),
        ] {
            assert!(!equal(a, b), "{a} and {b}");
        }
    }
}

//! Text into the SDK's parser and the sandbox's, which were written apart and must agree.
#![no_main]

use feekit::{Decimal, Percent};
use feekit_mock::fuzzing::parse_decimal;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let rate = text.parse::<Percent>().ok();
    assert_eq!(rate.map(Percent::value), parse_decimal(text), "the SDK and the sandbox differ");

    let is_plain = text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    if is_plain && let Ok(exact) = Decimal::from_str_exact(text) {
        assert_eq!(rate.map(Percent::value), Some(exact), "rust_decimal differs");
    }
    let Some(rate) = rate else { return };

    let written = rate.to_string();
    assert_eq!(significant(&written), significant(text), "it was rounded to {written}");
    assert_eq!(parse_decimal(text).unwrap().to_string(), written, "the scales differ");
    assert_eq!(written.parse::<Percent>().unwrap().to_string(), written);
    assert_eq!(serde_json::to_string(&rate).unwrap(), written);
    for json in [written.clone(), format!("\"{text}\"")] {
        assert_eq!(serde_json::from_str::<Percent>(&json).unwrap().to_string(), written);
    }
    if let Some(fraction) = rate.to_fraction() {
        assert_eq!(fraction.to_percent(), Some(rate));
    }
    if let Some(basis_points) = rate.to_basis_points() {
        assert_eq!(basis_points.to_percent(), Some(rate));
    }
});

fn significant(number: &str) -> String {
    let mantissa = number.split(['e', 'E']).next().unwrap_or_default();
    mantissa.replace(['-', '+', '.'], "").trim_matches('0').to_owned()
}

//! Decimals are exact both ways. These must also pass with serde_json's `arbitrary_precision` and
//! rust_decimal's `serde-float` and `serde-str` on, as a user's build may have them.
//!
//! They compare text, because `Decimal`'s equality ignores the scale.

#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

use feekit::{BasisPoints, Decimal, Fraction, Percent};
use serde::Deserialize;

fn round_trip(json: &str) -> serde_json::Result<String> {
    serde_json::to_string(&serde_json::from_str::<Fraction>(json)?)
}

#[test]
fn every_digit_and_trailing_zero_survives() {
    for json in [
        "0",
        "0.0",
        "10.50",
        "0.0075",
        "-1.0",
        "999999999999999.99",
        "1234567890123456.78",
        "0.1234567890123456789012345678",
        "79228162514264337593543950335",
    ] {
        assert_eq!(round_trip(json).unwrap(), json);
    }
}

#[test]
fn other_spellings_are_read_exactly() {
    for (json, plain) in [
        ("2.0e15", "2000000000000000"),
        ("1e-7", "0.0000001"),
        ("1.250E+1", "12.50"),
        ("0e2000000000", "0"),
        (r#""3.95""#, "3.95"),
        (r#""1.0E7""#, "10000000"),
        ("0.500000000000000000000000000000000000", "0.5000000000000000000000000000"),
        ("9.00000000000000000000000000000", "9.000000000000000000000000000"),
    ] {
        assert_eq!(round_trip(json).unwrap(), plain, "{json}");
    }
}

#[test]
fn what_would_need_rounding_or_is_no_number_is_an_error() {
    let too_precise = ["1e-29", "0.12345678901234567890123456789", "1e-2000000000"];
    let too_large = ["1e29", "79228162514264337593543950336", "1e2000000000", "1e99999999999"];
    let other = ["null", "true", "[1]", r#""""#, r#"".""#, r#""1_0""#, r#""--1""#, r#""Infinity""#];
    for json in [&too_precise[..], &too_large, &other].concat() {
        assert!(round_trip(json).is_err(), "{json}");
    }
}

#[test]
fn any_decimal_survives_in_plain_and_exponent_form() {
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..2_000 {
        let units = random.i128(1 - (1 << 96)..1 << 96) >> random.u32(0..96);
        let scale = random.u32(0..=28);
        let plain = Decimal::from_i128_with_scale(units, scale).to_string();
        assert_eq!(round_trip(&plain).unwrap(), plain);
        assert_eq!(round_trip(&format!("{units}e-{scale}")).unwrap(), plain);
    }
}

#[test]
fn a_reader_is_as_exact_as_a_slice() {
    let rate: Percent = serde_json::from_reader(&b"1234567890123456.780"[..]).unwrap();
    assert_eq!(rate.to_string(), "1234567890123456.780");
}

#[test]
fn inside_a_users_tagged_enum_a_number_is_right_or_refused() {
    #[derive(Deserialize)]
    #[serde(tag = "kind")]
    enum Event {
        Changed { rate: Fraction },
    }
    let read = |rate: &str| {
        let event = serde_json::from_str(&format!(r#"{{"kind":"Changed","rate":{rate}}}"#));
        event.ok().map(|Event::Changed { rate }| rate.to_string())
    };

    assert_eq!(read("0.0075").unwrap(), "0.0075");
    assert_eq!(read("12345678901234567").unwrap(), "12345678901234567");
    assert_eq!(read(r#""1234567890123456.78""#).unwrap(), "1234567890123456.78");
    assert_eq!(read("1234567890123456.78"), None);
}

#[test]
fn rates_convert_exactly_or_not_at_all() {
    let fraction: Fraction = "0.0075".parse().unwrap();
    let (percent, points) = (fraction.to_percent().unwrap(), fraction.to_basis_points().unwrap());
    assert_eq!((percent.to_string(), points.to_string()), ("0.75".into(), "75".into()));
    assert_eq!((percent.to_fraction(), points.to_fraction()), (Some(fraction), Some(fraction)));
    assert_eq!((points.to_percent(), percent.to_basis_points()), (Some(percent), Some(points)));

    assert_eq!(Fraction::new(Decimal::MAX).to_percent(), None);
    assert_eq!(BasisPoints::new(Decimal::new(1, 28)).to_fraction(), None);
}

#[cfg(feature = "addepar")]
#[test]
fn a_models_amounts_ids_and_unknown_fields_are_exact() {
    use feekit::addepar::{FeeId, FeeScheduleAttributes};

    let read = r#"{"name":"A","billing_period_cycle_start_month":1.0,"minimum_fee":null,
        "maximum_fee":999999999999999.99,"cap":[0.10000000000000000001]}"#;
    let attributes: FeeScheduleAttributes = serde_json::from_str(read).unwrap();
    assert_eq!(
        serde_json::to_string(&attributes).unwrap(),
        r#"{"name":"A","billing_period_cycle_start_month":1,"maximum_fee":999999999999999.99,"cap":[0.10000000000000000001]}"#
    );
    assert!(serde_json::from_str::<FeeScheduleAttributes>(&read.replace("1.0,", "1.5,")).is_err());

    let id: FeeId = serde_json::from_str("777777777777777777777").unwrap();
    assert_eq!(id.as_str(), "777777777777777777777");
}

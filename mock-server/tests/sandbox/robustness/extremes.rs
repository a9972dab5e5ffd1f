//! Numbers, times and nesting at and beyond their ends.

use serde_json::json;

use super::{HUBSPOT_FEES, RATES, assert_export_imports, start};
use crate::records::{FEES, new_fee, time};

#[test]
fn a_number_that_no_decimal_holds_is_refused_by_every_vendor() {
    let (sandbox, addepar, client) = start();
    let before = sandbox.export_state().unwrap();
    let (many_digits, long_exponent) = ("9".repeat(100_000), format!("1e{}", "9".repeat(100_000)));
    for number in ["1e999999999", "1e-999999999", "-1e2147483648", &many_digits, &long_exponent] {
        addepar.post(FEES, new_fee("Vast").replace(":75", &format!(":{number}"))).expect(400);

        let fee = json!({"hs_label": "Vast", "hs_type": "FIXED", "hs_value": number});
        client.post(HUBSPOT_FEES, json!({"properties": fee})).expect(400);

        for terms in [format!("{number}}}"), format!(r#"1,"fee_cap_cents":{number}}}"#)] {
            let terms = format!(r#"{{"variable_rate":{terms}"#);
            client.post(&format!("{RATES}/platform"), terms).expect(422);
        }

        let plan =
            json!({"billingPlanId": "9", "billingType": "A", "assetFees": {"flatFee": number}});
        let plans =
            json!({"folio": {"billing_plans": [{"firmId": "TESTFIRMID", "plans": [plan]}]}});
        client.post("/__sandbox/fixtures", plans).expect_sandbox_error(400, "flatFee");
    }
    assert_eq!(sandbox.export_state().unwrap(), before);
}

#[test]
fn a_time_is_kept_if_it_has_a_four_digit_year_in_utc() {
    let (sandbox, _, client) = start();
    let property = json!({"hubspot": {"properties": [{"name": "due", "type": "datetime"}]}});
    sandbox.add_fixtures(property.to_string()).unwrap();
    for (sent, kept) in [
        ("0000-01-01T00:00:00Z", true),
        ("9999-12-31T23:59:59Z", true),
        ("0000-01-01T00:00:00+00:01", false),
        ("9999-12-31T23:59:59-00:01", false),
        ("-0001-01-01T00:00:00Z", false),
        ("+262142-12-31T23:59:59Z", false),
    ] {
        let terms = json!({"variable_rate": 1, "effective_start": sent});
        let rate = client.post(&format!("{RATES}/platform"), terms);
        let fee =
            client.patch(&format!("{HUBSPOT_FEES}/512"), json!({"properties": {"due": sent}}));
        if kept {
            assert_eq!(rate.expect(201).json()["data"]["effective_start"], sent);
            assert_eq!(fee.expect(200).json()["properties"]["due"], sent);
        } else {
            assert_eq!((rate.status, fee.status), (422, 400), "{sent}");
        }
    }
    assert_export_imports(&sandbox);
}

#[test]
fn a_leap_second_is_never_shown() {
    let (sandbox, _, client) = start();
    let leap = "2026-06-30T23:59:60Z";
    let terms = json!({"variable_rate": 1, "effective_start": leap});
    let rate = client.post(&format!("{RATES}/platform"), terms).expect(201).json();
    assert_eq!(rate["data"]["effective_start"], "2026-06-30T23:59:59Z");

    let clock = client.put("/__sandbox/clock", json!({"now": leap})).expect(200).json();
    assert_eq!(clock["now"], "2026-07-01T00:00:00Z");
    let past_the_end = client.put("/__sandbox/clock", json!({"now": "9999-12-31T23:59:60Z"}));
    past_the_end.expect_sandbox_error(400, "9999");
    assert_export_imports(&sandbox);
}

#[test]
fn every_vendor_works_at_either_end_of_the_clock() {
    for now in ["1970-01-01T00:00:00Z", "9999-12-31T23:59:59.999Z"] {
        let (sandbox, addepar, client) = start();
        sandbox.update_settings(|settings| settings.rate_limits = true).unwrap();
        sandbox.freeze_clock_at(time(now)).unwrap();

        addepar.with_issued_token().create_fee("Timeless");
        client.delete(&format!("{HUBSPOT_FEES}/512")).expect(204);
        client.get(&format!("{HUBSPOT_FEES}/512?archived=true")).expect(200);
        client.post(&format!("{RATES}/platform"), json!({"variable_rate": 1})).expect(201);
        client.get(&format!("{RATES}/platform")).expect(200);
        assert_export_imports(&sandbox);
    }
}

#[test]
fn the_deepest_fixtures_export_to_a_state_that_imports() {
    let nested = |levels: usize| "[".repeat(levels) + &"]".repeat(levels);
    for (fixtures, levels_around) in [
        (
            r#"{"addepar":{"fees":[{"id":"9","attributes":{"name":"Deep","fee_structure":"FLAT","extra":DEEP}}]}}"#,
            5,
        ),
        (
            r#"{"folio":{"billing_plans":[{"firmId":"TESTFIRMID","plans":[{"billingPlanId":"9","billingType":"A","extra":DEEP}]}]}}"#,
            6,
        ),
        (
            r#"{"justifi":{"fee_configurations":[{"id":"sfc_9","account_id":"acc_xxx","fee_type":"platform","variable_rate":1,"extra":DEEP}]}}"#,
            4,
        ),
    ] {
        let (sandbox, _, _) = start();
        sandbox.add_fixtures(fixtures.replace("DEEP", &nested(65 - levels_around))).unwrap_err();
        sandbox.add_fixtures(fixtures.replace("DEEP", &nested(64 - levels_around))).unwrap();
        assert_export_imports(&sandbox);
    }
}

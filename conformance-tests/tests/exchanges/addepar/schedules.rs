use feekit::addepar::Interval::{self, Annually, Monthly, Quarterly};
use feekit::addepar::Timing::{self, InAdvance, InArrears};
use feekit::addepar::{
    FeeScheduleId, FeeScheduleReplacement, FeeSchedules, NewFeeSchedule, Rounding, TierMethod,
};

use super::{assert_nothing_lost, dec, ids};
use crate::sdk_side::Stub;

pub(super) async fn call(stub: &Stub, schedules: &FeeSchedules) {
    let id = &FeeScheduleId::new("41");
    match stub.name.as_str() {
        "list_fee_schedules" => {
            let page = schedules.list().await.unwrap();
            assert_nothing_lost(stub, &page.items);
            assert_eq!((page.total, page.next), (Some(10), None));
            assert_eq!(page.items[1].attributes.minimum_fee, Some(dec("0")));
        }
        "get_fee_schedule" => {
            let read = schedules.get(id).await.unwrap();
            assert_nothing_lost(stub, &[&read]);
            let mut expected = quarterly("Alder Billing", "Clients of the Alder desk");
            expected.fee_ids = ids(&[22, 23]);
            assert_eq!(read.to_replacement().unwrap().schedule, expected);
        }
        "get_fee_ids_of_fee_schedule" => {
            assert_eq!(schedules.fee_ids(id).await.unwrap(), ids(&[22, 23]))
        }
        "get_fees_of_fee_schedule" => {
            let fees = schedules.fees(id).await.unwrap().items;
            assert_nothing_lost(stub, &fees);
            let proration =
                fees[0].attributes.proration.clone().unwrap().new_and_closed_accounts.unwrap();
            assert_eq!(
                proration.rate_calculation,
                Some(TierMethod::from("TOP_WITH_MARGINAL_ON_OPEN_CLOSE"))
            );
            assert!(
                fees[0]
                    .to_replacement()
                    .unwrap_err()
                    .to_string()
                    .contains("advance_adjustment and proration")
            );
        }
        "create_fee_schedules" => {
            let note = "For new clients";
            let batch = [
                quarterly("Harbor Quarters", note),
                limited(
                    schedule(
                        ["Orchard Months", note, "CHF"],
                        Monthly,
                        InArrears,
                        Rounding::HalfEven,
                        &[22, 23],
                    ),
                    "300",
                    "15000",
                ),
                schedule(
                    ["Summit Years", note, "AUD"],
                    Annually,
                    InAdvance,
                    Rounding::UseFirmDefault,
                    &[21],
                ),
            ];
            assert_eq!(schedules.create_many(&batch).await.unwrap(), ids(&[50, 51, 52]));
        }
        "replace_fee_schedule" => {
            let new = schedule(
                ["Harbor Months", "Moved to monthly bills", "CAD"],
                Monthly,
                InArrears,
                Rounding::HalfEven,
                &[21],
            );
            let replacement =
                FeeScheduleReplacement::new(id.clone(), limited(new, "3000", "60000"));
            assert_eq!(&schedules.replace(&replacement).await.unwrap(), id);
        }
        "replace_fee_schedules" => {
            let yearly = schedule(
                ["Canyon Years", "Cap reviewed", "CHF"],
                Annually,
                InArrears,
                Rounding::HalfEven,
                &[22],
            );
            let batch = [
                FeeScheduleReplacement::new(
                    id.clone(),
                    quarterly("Meadow Quarters", "Floor reviewed"),
                ),
                FeeScheduleReplacement::new("42".into(), limited(yearly, "3000", "150000")),
            ];
            assert_eq!(schedules.replace_many(&batch).await.unwrap(), ids(&[41, 42]));
        }
        "add_fees" => assert_eq!(
            schedules.add_fees(id, &ids(&[22, 23])).await.unwrap(),
            Some(ids(&[21, 22, 23]))
        ),
        "set_fees" => assert_eq!(
            schedules.replace_fees(id, &ids(&[22, 23])).await.unwrap(),
            Some(ids(&[22, 23]))
        ),
        "clear_fees" => schedules.clear_fees(id).await.unwrap(),
        "delete_fee_schedule" => schedules.delete(id).await.unwrap(),
        "delete_fee_schedules" => schedules.delete_many(&ids(&[51, 52])).await.unwrap(),
        other => panic!("no SDK call stands for {other}"),
    }
}

/// `texts` are the name, the description and the currency.
fn schedule(
    texts: [&str; 3],
    interval: Interval,
    timing: Timing,
    rounding: Rounding,
    fees: &[u32],
) -> NewFeeSchedule {
    NewFeeSchedule::new(texts[0], texts[2], interval, timing, rounding, ids(fees))
        .with_description(texts[1])
}

fn limited(schedule: NewFeeSchedule, minimum: &str, maximum: &str) -> NewFeeSchedule {
    schedule.with_minimum_fee(dec(minimum)).with_maximum_fee(dec(maximum))
}

fn quarterly(name: &str, description: &str) -> NewFeeSchedule {
    limited(
        schedule([name, description, "CAD"], Quarterly, InAdvance, Rounding::None, &[21]),
        "1500",
        "30000",
    )
}

pub(super) fn lagoon() -> NewFeeSchedule {
    quarterly("Lagoon Quarters", "For pension clients")
}

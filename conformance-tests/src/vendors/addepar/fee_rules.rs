//! Fees that are refused: a row for each rule, checked on both create and replace.

use super::operations::FEES;
use super::records::*;
use super::{Addepar, Refusal};
use crate::harness::prelude::*;

pub(super) fn cases(suite: &mut Suite<Addepar>) {
    let table = &mut Table { suite, source: Documented };
    common(table);
    structures(table);
    tiers(table);
    adjustments(table);
    table.source = Chosen;
    unreadable(table);
    precedence(table);
    one_method_only(suite);
}

struct Table<'a> {
    suite: &'a mut Suite<Addepar>,
    source: Source,
}

impl Table<'_> {
    fn row(&mut self, cause: &str, attributes: Json, detail: &str) {
        let (rule, detail) =
            (format!("A fee with {cause} is refused with 400 `{detail}`."), detail.to_owned());
        self.suite.case(self.source, cause, &rule).covers(&[FEES.create, FEES.replace]).run(
            async move |cx| {
                let fee = fee_resource(cx, &attributes);
                cx.send(FEES.create, "", json!({ "data": [&fee] })).await?.refused(400, &detail)?;
                let [id] = make_fees(cx).await?;
                replace(cx, FEES, id, fee).await?.refused(400, &detail).map(drop)
            },
        );
    }

    fn chosen(&mut self, cause: &str, attributes: Json, detail: &str) {
        Table { suite: self.suite, source: Chosen }.row(cause, attributes, detail);
    }
}

fn missing(fields: &str) -> String {
    format!("The following parameters are missing: [{fields}]")
}

fn too_long(fields: &str) -> String {
    format!("The following attributes contain too many characters: [{fields}]")
}

fn inapplicable(to: &str, fields: &str) -> String {
    format!("The following fields are not applicable for {to}: [{fields}]")
}

const FLAT: &str = "FLAT fee structure";
const AUM: &str = "AUM fee structure";
const RANKED: &str = "AUM fees with rate_calculation MARGINAL_WITH_RANKED_ENTITIES";
const AVERAGE_SCALING: &str = "scaling_for_average_asset_valuation";
const NO_AVERAGE: &str = "scaling_for_average_asset_valuation is not applicable when asset_valuation.method is ON_BILL_DATE";
const NO_TIERS: &str = "rate_tiers must contain at least one rate tier";
const NOT_BOTH: &str = "Advance adjustment and proration cannot be used together";

/// A patch with a valid value for each of these comma-separated fields.
fn setting(fields: &str) -> Json {
    let values = tiered(json!({
        "flat_fee_amount": 5,
        "flat_fee_apply_to": "DIRECT_OWNER",
        "advance_adjustment": advance_adjustment(),
        "proration": proration(EXISTING, json!({})),
        "rate_asset_valuation": "BILLABLE_ASSETS",
    }));
    fields.split(", ").fold(json!({}), |patch, field| patch.set(field, values.get(field)))
}

/// A patch that removes each of these comma-separated fields.
fn without(fields: &str) -> Json {
    fields.split(", ").fold(json!({}), |patch, field| patch.set(field, Json::Null))
}

fn common(table: &mut Table) {
    for (field, length) in [("name", 129), ("description", 256), ("fee_type", 201)] {
        table.row(
            &format!("a {field} of {length} characters"),
            flat(json!({ field: "x".repeat(length) })),
            &too_long(field),
        );
    }
    let long = "x".repeat(300);
    let all = flat(json!({ "name": &long, "description": &long, "fee_type": &long }));
    table.chosen("three texts too long", all, &too_long("name, description, fee_type"));

    for fields in [
        "name",
        "fee_structure",
        "scaling",
        "margin_handling_method",
        "asset_valuation",
        "name, fee_structure, asset_valuation",
    ] {
        table.row(&format!("no {fields}"), flat(without(fields)), &missing(fields));
    }
    table.row("a null scaling", flat(json!({})).set("scaling", Json::Null), &missing("scaling"));
    table.chosen(
        "no attributes at all",
        json!({}),
        &missing("name, fee_structure, scaling, margin_handling_method, asset_valuation"),
    );
    for field in ["accrual_type", "method", "adjustment_type"] {
        let path = format!("asset_valuation.{field}");
        table.row(
            &format!("no {path}"),
            flat(json!({ "asset_valuation": without(field) })),
            &missing(&path),
        );
    }
    let subfields =
        "asset_valuation.accrual_type, asset_valuation.method, asset_valuation.adjustment_type";
    table.chosen(
        "an empty asset_valuation",
        flat(json!({})).set("asset_valuation", json!({})),
        &missing(subfields),
    );
    for method in ["AVERAGE_MONTHLY", "AVERAGE_DAILY"] {
        let fee = flat(json!({ "asset_valuation": { "method": method } }));
        table.row(&format!("{method} and no scaling for it"), fee, &missing(AVERAGE_SCALING));
    }
    let gaps = flat(
        json!({ "scaling": null, "asset_valuation": { "method": "AVERAGE_DAILY", "accrual_type": null } }),
    );
    table.row(
        "gaps at several levels",
        gaps,
        &missing(&format!("scaling, asset_valuation.accrual_type, {AVERAGE_SCALING}")),
    );
    table.row("scaling for an average on ON_BILL_DATE", flat(averaged("ON_BILL_DATE")), NO_AVERAGE);
}

fn structures(table: &mut Table) {
    for fields in ["flat_fee_amount", "flat_fee_apply_to", "flat_fee_amount, flat_fee_apply_to"] {
        table.row(&format!("FLAT and no {fields}"), flat(without(fields)), &missing(fields));
        table.row(
            &format!("AUM and {fields}"),
            tiered(setting(fields)),
            &inapplicable(AUM, fields),
        );
    }
    for fields in ["rate_calculation", "rate_tiers", "rate_calculation, rate_tiers"] {
        table.row(&format!("AUM and no {fields}"), tiered(without(fields)), &missing(fields));
    }
    let all = "rate_calculation, rate_tiers, proration, advance_adjustment";
    for fields in all.split(", ").chain([all]) {
        table.row(
            &format!("FLAT and {fields}"),
            flat(setting(fields)),
            &inapplicable(FLAT, fields),
        );
    }
    let all = "flat_fee_amount, flat_fee_apply_to, advance_adjustment, proration";
    for fields in all.split(", ").chain([all]) {
        table.row(
            &format!("ranked entities and {fields}"),
            ranked(setting(fields)),
            &inapplicable(RANKED, fields),
        );
    }
}

fn tiers(table: &mut Table) {
    let with = |tiers: Json| tiered(json!({ "rate_tiers": tiers }));
    let tier = |rate: Json, bound: Json| json!({ "rate": rate, "lower_bound": bound });
    let from = |bounds: Json| {
        with(bounds.items().iter().map(|bound| tier(json!(0.01), bound.clone())).collect())
    };
    let first = tier(json!(0.01), json!(0));
    let out_of_range =
        |index: usize| format!("rate_tiers[{index}]: Rates must be between -1.0 and 1.0!");

    table.row("an empty list of tiers", with(json!([])), NO_TIERS);
    table.row(
        "ranked entities and an empty list of tiers",
        ranked(json!({ "rate_tiers": [] })),
        NO_TIERS,
    );
    table.row("a null tier", with(json!([&first, null])), "rate_tiers[1] must not be null");
    table.row(
        "an empty tier",
        with(json!([&first, {}])),
        &missing("rate_tiers[1].rate, rate_tiers[1].lower_bound"),
    );
    table.row(
        "a tier with no rate",
        with(json!([{ "lower_bound": 0 }])),
        &missing("rate_tiers[0].rate"),
    );
    table.row(
        "a tier with no lower bound",
        with(json!([{ "rate": 0.01 }])),
        &missing("rate_tiers[0].lower_bound"),
    );
    for rate in [json!(1.0001), json!(-1.0001)] {
        table.row(
            &format!("a rate of {rate}"),
            with(json!([tier(rate.clone(), json!(0))])),
            &out_of_range(0),
        );
    }
    let unsorted = json!([tier(json!(0.01), json!(900)), &first, tier(json!(2), json!(40))]);
    table.row("a bad rate in unsorted tiers", with(unsorted), &out_of_range(2));
    table.chosen(
        "two equal bounds",
        from(json!([0, 500.0, 500.0])),
        "rate_tiers[2]: Invalid bounds: $500.0 - $500.0",
    );
    table.chosen(
        "two equal bounds apart",
        from(json!([70, 900, 0, 70])),
        "rate_tiers[3]: Invalid bounds: $70 - $70",
    );
    table.chosen("two bounds of 0", from(json!([0, 0])), "rate_tiers[1]: Invalid bounds: $0 - $0");
    for bound in [json!(0.01), json!(-0.01)] {
        table.row(
            &format!("a sole tier from {bound}"),
            from(json!([&bound])),
            "rate_tiers: Lower Bound of sole tier must be 0",
        );
    }
    let first_not_zero = "rate_tiers: First tier must have a lower bound of 0";
    table.row("no tier from 0", from(json!([500, 0.01])), first_not_zero);
    table.chosen("a tier below 0", from(json!([0, -5])), first_not_zero);

    table
        .suite
        .documented(
            "equal bounds",
            "Two tiers with one lower bound are refused with 400 `Invalid bounds`.",
        )
        .covers(&[FEES.create])
        .smoke()
        .run(async |cx| {
            let tiers =
                json!([{ "rate": 0.01, "lower_bound": 0 }, { "rate": 0.02, "lower_bound": 0.0 }]);
            let fee = fee_resource(cx, &tiered(json!({ "rate_tiers": tiers })));
            let answer =
                cx.send(FEES.create, "", json!({ "data": [fee] })).await?.refused_with(400)?;
            answer.mentions("/errors/0/detail", "]: Invalid bounds: $0").map(drop)
        });
}

fn adjustments(table: &mut Table) {
    let under = |parent: &str, fields: &str| {
        fields.split(", ").map(|field| format!("{parent}.{field}")).collect::<Vec<_>>().join(", ")
    };
    for fields in ["accounts_to_evaluate", "rate_type", "accounts_to_evaluate, rate_type"] {
        let fee =
            tiered(json!({ "advance_adjustment": advance_adjustment().with(without(fields)) }));
        table.row(
            &format!("an advance adjustment with no {fields}"),
            fee,
            &missing(&under("advance_adjustment", fields)),
        );
    }
    let both_kinds = under("proration", "new_and_closed_accounts, existing_accounts");
    table.row("an empty proration", tiered(json!({ "proration": {} })), &missing(&both_kinds));
    let gaps = proration(NEW_AND_CLOSED, without("method"))
        .with(proration(EXISTING, without("rate_calculation")));
    let gaps_named =
        under("proration", "new_and_closed_accounts.method, existing_accounts.rate_calculation");
    table.row(
        "gaps in both prorations",
        tiered(json!({ "proration": gaps })),
        &missing(&gaps_named),
    );

    for (accounts, words) in [(NEW_AND_CLOSED, "new and closed account"), (EXISTING, "flow")] {
        for fields in ["method", "rate_calculation", "method, rate_calculation"] {
            let detail = missing(&under(&format!("proration.{accounts}"), fields));
            table.row(
                &format!("no {fields} for {accounts}"),
                prorated(accounts, without(fields)),
                &detail,
            );
        }
        for (field, value, threshold, bound) in [
            ("monetary_value", json!(-0.01), "threshold", "non-negative"),
            ("percentage", json!(-0.01), "percentage threshold", "non-negative"),
            ("percentage", json!(100.01), "percentage threshold", "less than or equal to 100%"),
        ] {
            let detail = format!("Minimum {threshold} for {words} proration must be {bound}");
            let fee = prorated(accounts, json!({ "threshold": { field: &value } }));
            table.row(&format!("a {field} of {value} for {accounts}"), fee, &detail);
        }
        let adjusted = prorated(accounts, json!({})).with(setting("advance_adjustment"));
        table.row(
            &format!("an advance adjustment and a proration for {accounts}"),
            adjusted,
            NOT_BOTH,
        );
        for method in ["AVERAGE_MONTHLY", "AVERAGE_DAILY"] {
            let detail = format!(
                "proration is not supported when asset_valuation.method is {method}. Only ON_BILL_DATE supports proration"
            );
            table.row(
                &format!("{method} and a proration for {accounts}"),
                prorated(accounts, json!({})).with(averaged(method)),
                &detail,
            );
        }
    }
}

/// Unknown keys and values, which the fee guide does not mention.
fn unreadable(table: &mut Table) {
    let invalid =
        |fields: &str| format!("The following attribute(s) contain invalid values: [{fields}]");
    table.row(
        "an unknown key",
        flat(json!({ "color": "red" })),
        "The following keys do not link to valid attribute(s): [color]",
    );
    for field in [
        "fee_structure",
        "scaling",
        "margin_handling_method",
        "flat_fee_apply_to",
        "flat_fee_amount",
    ] {
        table.row(
            &format!("an unknown {field}"),
            flat(json!({ field: "SOMETIMES" })),
            &invalid(field),
        );
    }
    table.row(
        "an unknown rate_calculation",
        tiered(json!({ "rate_calculation": "BOTTOM" })),
        &invalid("rate_calculation"),
    );
    table.row(
        "tiers that are not a list",
        tiered(json!({ "rate_tiers": "none" })),
        &invalid("rate_tiers"),
    );

    let adjusted =
        |patch| tiered(json!({ "advance_adjustment": advance_adjustment().with(patch) }));
    let ranked_rate = "MARGINAL_WITH_RANKED_ENTITIES";
    for (cause, field, fee) in [
        (
            "an unknown valuation method",
            "asset_valuation",
            flat(json!({ "asset_valuation": { "method": "GUESS" } })),
        ),
        (
            "a rate that is no number",
            "rate_tiers",
            tiered(json!({ "rate_tiers": [{ "rate": true, "lower_bound": 0 }] })),
        ),
        (
            "a ranked advance adjustment",
            "advance_adjustment",
            adjusted(json!({ "rate_type": ranked_rate })),
        ),
        (
            "a ranked proration",
            "proration",
            prorated(EXISTING, json!({ "rate_calculation": ranked_rate })),
        ),
        (
            "a proration rate that is only ever read",
            "proration",
            prorated(
                NEW_AND_CLOSED,
                json!({ "rate_calculation": "TOP_WITH_MARGINAL_ON_OPEN_CLOSE" }),
            ),
        ),
        (
            "a method for new accounts on existing ones",
            "proration",
            prorated(EXISTING, json!({ "method": "USING_VALUE_ON_BILL_DATE" })),
        ),
    ] {
        let rule =
            format!("A fee with {cause} is refused with 400, as an invalid value under `{field}`.");
        table.suite.chosen(cause, &rule).covers(&[FEES.create]).run(async move |cx| {
            let answer = cx
                .send(FEES.create, "", json!({ "data": [fee_resource(cx, &fee)] }))
                .await?
                .refused_with(400)?;
            answer
                .mentions("/errors/0/detail", &format!("contain invalid values: [{field}"))
                .map(drop)
        });
    }
}

/// Of two broken rules, the one that the guide lists first is reported.
fn precedence(table: &mut Table) {
    let no_tiers = || json!({ "rate_tiers": [] });
    let negative = || prorated(EXISTING, json!({ "threshold": { "percentage": -1 } }));
    table.row(
        "a long name and no scaling",
        flat(json!({ "name": "x".repeat(129), "scaling": null })),
        &too_long("name"),
    );
    table.row(
        "no scaling and no amount",
        flat(without("scaling, flat_fee_amount")),
        &missing("scaling"),
    );
    table.row(
        "needless scaling and no amount",
        flat(averaged("ON_BILL_DATE")).with(without("flat_fee_amount")),
        NO_AVERAGE,
    );
    table.row(
        "no amount and needless tiers",
        flat(setting("rate_tiers")).with(without("flat_fee_amount")),
        &missing("flat_fee_amount"),
    );
    table.row(
        "no tiers and a needless amount",
        tiered(setting("flat_fee_amount")).with(without("rate_tiers")),
        &missing("rate_tiers"),
    );
    table.row(
        "a needless amount and empty tiers",
        tiered(setting("flat_fee_amount")).with(no_tiers()),
        &inapplicable(AUM, "flat_fee_amount"),
    );
    table.row("empty tiers and a bad threshold", negative().with(no_tiers()), NO_TIERS);
    let detail = "Minimum percentage threshold for flow proration must be non-negative";
    table.row(
        "a bad threshold and an advance adjustment",
        negative().with(setting("advance_adjustment")),
        detail,
    );
    table.row(
        "both adjustments on an average",
        tiered(setting("proration, advance_adjustment")).with(averaged("AVERAGE_DAILY")),
        NOT_BOTH,
    );
}

/// `rate_asset_valuation` has one rule on create and others on replace.
fn one_method_only(suite: &mut Suite<Addepar>) {
    const FIELD: &str = "rate_asset_valuation";
    for (source, kind, fee) in [
        (Documented, "tiered", tiered(setting(FIELD))),
        (Chosen, "flat", flat(setting(FIELD))),
        (Chosen, "ranked", ranked(setting(FIELD))),
    ] {
        let rule = format!(
            "Creating a {kind} fee with `{FIELD}` is refused with 400, as a field that a POST cannot have."
        );
        suite
            .case(source, &format!("{FIELD} on a new {kind} fee"), &rule)
            .covers(&[FEES.create])
            .run(async move |cx| {
                let answer =
                    cx.send(FEES.create, "", json!({ "data": [fee_resource(cx, &fee)] })).await?;
                answer
                    .refused(
                        400,
                        &format!(
                            "The following attribute(s) cannot be included in a POST: [{FIELD}]"
                        ),
                    )
                    .map(drop)
            });
    }
    for (kind, to, fee) in
        [("flat", FLAT, flat(setting(FIELD))), ("ranked", RANKED, ranked(setting(FIELD)))]
    {
        let rule = format!(
            "Replacing a {kind} fee with `{FIELD}` is refused with 400, as a field that does not apply."
        );
        suite
            .documented(&format!("{FIELD} on a replaced {kind} fee"), &rule)
            .covers(&[FEES.replace])
            .run(async move |cx| {
                let [id] = make_fees(cx).await?;
                replace(cx, FEES, id, fee_resource(cx, &fee))
                    .await?
                    .refused(400, &inapplicable(to, FIELD))
                    .map(drop)
            });
    }
}

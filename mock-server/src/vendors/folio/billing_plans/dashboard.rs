//! Plans with their rates, for the dashboard.

use super::models::{PlanType, TYPE};
use crate::framework::dashboard::{Cell, Page, PageQuery};
use crate::json::{Json, Problem};
use crate::vendors::folio::store::Folio;

pub(crate) fn page(folio: &Folio, query: &PageQuery<'_>) -> Result<Page, Problem> {
    let columns = ["Id and owner", "Name", "Type", "Asset fees", "Folio fees and commissions"];
    query.table(&folio.billing_plans, columns, |(firm, id), plan| {
        let plan_type = match plan.plan_type {
            PlanType::Advisory => "Advisory",
            PlanType::Brokerage => "Brokerage",
            PlanType::Platform => "Platform",
        };
        let plan = plan.to_json(TYPE);
        [
            Cell::text(id).note(Some(firm)),
            Cell::optional(text(&plan, "name")).note(text(&plan, "description")),
            Cell::text(plan_type),
            plan.get("assetFees").map(asset_fees).unwrap_or_default(),
            other_fees(&plan),
        ]
    })
}

fn asset_fees(fees: &Json) -> Cell {
    let flat = text(fees, "flatFee").map(|fee| ("below the tiers".to_owned(), fee.to_owned()));
    let tiers = list(fees, "assetFeeTiers").map(|tier| {
        let [from, to, rate] = ["minAssetValue", "maxAssetValue", "basisPoints"]
            .map(|key| text(tier, key).unwrap_or("?"));
        (format!("{from} to {to}"), format!("{rate}\u{a0}bp"))
    });
    Cell::items(flat.into_iter().chain(tiers))
}

fn other_fees(plan: &Json) -> Cell {
    let folios = [("folios", "folioFee"), ("each extra", "additionalFolioFee")];
    let folios = folios
        .into_iter()
        .filter_map(|(label, key)| Some((label.to_owned(), text(plan.get("folioFees")?, key)?)));
    let trades = list(plan, "commissionFees").flat_map(|fee| {
        let order = match text(fee, "orderType").unwrap_or("?") {
            "A" => "auto invest",
            "D" => "direct",
            "L" => "stop-limit",
            "W" => "window",
            other => other,
        };
        let sides = [("trade", "commission"), ("buy", "buyCommission"), ("sell", "sellCommission")];
        sides
            .into_iter()
            .filter_map(move |(side, key)| Some((format!("{order} {side}"), text(fee, key)?)))
    });
    Cell::items(folios.chain(trades))
}

fn text<'a>(object: &'a Json, key: &str) -> Option<&'a str> {
    object.get(key)?.as_text()
}

fn list<'a>(object: &'a Json, key: &str) -> impl Iterator<Item = &'a Json> {
    object.get(key).and_then(Json::as_array).into_iter().flatten()
}

//! Archives what a case created, and nothing else. A fee's associations go with it.
//! The cases that create other types of record run only on a sandbox.

use std::collections::BTreeSet;

use feekit::hubspot::FeeId;

use super::Cx;
use super::operations::GET;
use crate::harness::prelude::*;

pub(super) async fn archive_created(cx: &Cx) -> Vec<String> {
    let (mut created, mut leftovers) = (BTreeSet::new(), Vec::new());
    for exchange in cx.exchanges().iter().filter(|exchange| creates(exchange)) {
        let Some(reply) = exchange.reply.as_ref().filter(|reply| reply.status < 500) else {
            leftovers.push(format!("whatever this may have created: {exchange}"));
            continue;
        };
        let body: Json = reply.text.parse().unwrap_or_default();
        let records = body["/results"].items().iter().chain([&body]);
        created.extend(records.filter_map(|record| record["/id"].as_str().map(FeeId::new)));
    }
    let ids = Vec::from_iter(created);
    if let Err(stopped) = cx.client.fees().archive_chunked(&ids).await {
        leftovers.extend(ids.iter().skip(stopped.failed.start).map(|id| GET.at(id)));
    }
    leftovers
}

/// Under any prefix and any name for fees.
fn creates(exchange: &Exchange) -> bool {
    let path = exchange.path.trim_end_matches('/').trim_end_matches("/batch/create");
    let is_fees = matches!(path.rsplit('/').next(), Some("fees" | "FEES" | "fee" | "0-85"));
    exchange.method == "POST" && path.contains("/objects/") && is_fees
}

//! Each sub account as a timeline of its rates, for the dashboard.

use super::models::configuration::{Record, Series};
use super::models::fee_type::FeeType;
use super::views::view;
use crate::framework::dashboard::{Lane, Page, PageQuery, Span, SpanState, Timeline, record};
use crate::json::Problem;
use crate::vendors::justifi::store::JustiFi;
use crate::vendors::justifi::wire::paging::Serial;
use crate::vendors::justifi::wire::time::Time;

pub(crate) fn timelines(justifi: &JustiFi, query: &PageQuery<'_>) -> Result<Page, Problem> {
    let now = Time::from(query.now);
    let lane = |account: &str, fee_type: FeeType| {
        let (series, split) = (Series::Timeline(fee_type), (now, Serial::MAX));
        let begun = justifi.configurations_in(account, series, ..split).rev();
        let ahead = justifi.configurations_in(account, series, split..);
        let show = |(_, rate)| span(rate, now);
        Lane::around_now(fee_type, begun.map(show), ahead.map(show))
    };
    query.timelines(&justifi.sub_accounts, |id, account| Timeline {
        title: id.clone(),
        note: account.platform_account_id.as_ref().map(|platform| format!("under {platform}")),
        lanes: FeeType::ALL.into_iter().filter_map(|fee_type| lane(id, fee_type)).collect(),
    })
}

fn span(rate: &Record, now: Time) -> Span {
    let terms = &rate.configuration;
    let mut label = format!("{}%", terms.variable_rate.0);
    if terms.transaction_fee_cents != 0 {
        label += &format!(" + {}¢", terms.transaction_fee_cents);
    }
    if let Some(cap) = terms.fee_cap_cents {
        label += &format!(", cap {cap}¢");
    }
    let state = if terms.effective_start > now {
        SpanState::Scheduled
    } else if terms.lasts_past(now) {
        SpanState::Active
    } else {
        SpanState::Retired
    };
    Span {
        label,
        start: terms.effective_start.to_string(),
        end: terms.effective_end.map(String::from),
        state,
        record: record(&view(rate)),
    }
}

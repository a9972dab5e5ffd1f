//! The five fee configuration routes.

use std::ops::Bound::{Excluded, Included};
use std::ops::RangeBounds;

use http::StatusCode;

use super::fee_type::FeeType;
use super::idempotency::{self, FirstUse};
use super::model::Record;
use super::paging::{Bounds, Order, page};
use super::store::{Index, Serial};
use super::time::Time;
use super::{Answer, ApiError, JustiFi, MEDIA_TYPE, read_body, rules, seed};
use crate::framework::{Call, Response};

pub(super) fn create(justifi: &mut JustiFi, call: &Call<'_>) -> Answer {
    let (account, fee_type) = (sub_account(justifi, call)?, fee_type(call)?);
    let key = idempotency::read_key(call)?;
    let body = read_body(call)?;
    // Before the rules: they depend on the clock, which may have moved since the first answer.
    if let Some(first) = key.and_then(|key| justifi.idempotency_keys.get(key)) {
        return Ok(one(StatusCode::CREATED, first.replay(account, fee_type, body)?));
    }

    let terms = rules::read_terms(body, fee_type, call)?;
    rules::check_hierarchy(justifi, account, fee_type, terms.start)?;
    let record = justifi.create(account, fee_type, terms);
    let response = one(StatusCode::CREATED, &record);
    if let Some(key) = key {
        justifi.idempotency_keys.insert(key.to_owned(), FirstUse::new(body, record));
    }
    Ok(response)
}

pub(super) fn get(justifi: &mut JustiFi, call: &Call<'_>) -> Answer {
    let (account, fee_type) = (sub_account(justifi, call)?, fee_type(call)?);
    let now = Time::from(call.now);
    let (_, record) = justifi.in_force(account, fee_type, now).ok_or_else(|| {
        ApiError::not_found(format!("no {fee_type} configuration is in force at {now}"))
    })?;
    Ok(one(StatusCode::OK, record))
}

pub(super) fn list_active(justifi: &mut JustiFi, call: &Call<'_>) -> Answer {
    let account = sub_account(justifi, call)?;
    let in_force = |fee_type| justifi.in_force(account, fee_type, call.now.into());
    let mut active: Vec<_> = FeeType::ALL.into_iter().filter_map(in_force).collect();
    active.sort_by_key(|(position, _)| *position);
    page(call, "active", Order::Ascending, |bounds| {
        active.iter().copied().filter(move |(position, _)| bounds.contains(position))
    })
}

pub(super) fn list_scheduled(justifi: &mut JustiFi, call: &Call<'_>) -> Answer {
    let account = sub_account(justifi, call)?;
    let now = (Time::from(call.now), Serial::MAX);
    page(call, "scheduled", Order::Ascending, |(from, to): Bounds| {
        // A cursor may point at a configuration that has started since.
        let from = match from {
            Included(position) | Excluded(position) if position > now => from,
            _ => Excluded(now),
        };
        let to = match to {
            Included(position) | Excluded(position) if position <= now => Included(now),
            _ => to,
        };
        justifi.scan(account, Index::AllTimelines, (from, to))
    })
}

pub(super) fn list_history(justifi: &mut JustiFi, call: &Call<'_>) -> Answer {
    let (account, fee_type) = (sub_account(justifi, call)?, fee_type(call)?);
    page(call, "history", Order::Descending, |bounds| {
        justifi.scan(account, Index::History(fee_type), bounds)
    })
}

fn sub_account<'a>(justifi: &mut JustiFi, call: &'a Call<'_>) -> Result<&'a str, ApiError> {
    let id = call.param("id");
    if !justifi.sub_accounts.contains_key(id) {
        if !call.creates_parents() {
            return Err(ApiError::not_found(format!(
                "there is no sub account {id:?}; add it in fixtures, or set unknown_parents to \"create\""
            )));
        }
        seed::add_sub_account(justifi, id);
    }
    Ok(id)
}

fn fee_type(call: &Call<'_>) -> Result<FeeType, ApiError> {
    let name = call.param("fee_type");
    FeeType::parse(name).map_err(|_| ApiError::not_found(format!("{name:?} is not a fee type")))
}

fn one(status: StatusCode, record: &Record) -> Response {
    Response::json(status, MEDIA_TYPE, &record.envelope())
}

//! The batch routes. One bad input refuses the whole call, unless the inputs carry trace ids.

use std::collections::BTreeSet;

use http::StatusCode;
use indexmap::IndexSet;
use serde::Serialize;

use super::body::{Members, Node};
use super::objects::{
    MAX_RECORDS, MAX_RECORDS_WITH_HISTORY, check_read_id_property, wants_archived, written,
};
use super::rules::{Changes, NewFee, refuse_id_property};
use super::time::timestamp;
use super::views::{Record, Selection};
use super::{Answer, ApiError, HubSpot, Id, SHUFFLE_BATCHES, parse_id, respond};
use crate::framework::{Call, Response};
use crate::json::Json;

const TRACE_ID: &str = "objectWriteTraceId";

pub(super) fn create(hubspot: &mut HubSpot, call: &Call<'_>) -> Answer {
    let inputs = inputs(&body(call)?)?;
    let new_fees = inputs.iter().map(NewFee::read).collect::<Result<Vec<_>, _>>()?;
    let trace_ids = trace_ids(&inputs)?;
    let mut writes = Writes::default();
    for (new, trace_id) in new_fees.iter().zip(&trace_ids) {
        writes.note(new.create(hubspot, call), &new.changes, trace_id.as_deref())?;
    }
    writes.answer(StatusCode::CREATED, hubspot, call)
}

pub(super) fn read(hubspot: &mut HubSpot, call: &Call<'_>) -> Answer {
    let body = body(call)?;
    let selection = Selection::read(hubspot, |key| body.list(key, Node::text))?;
    if selection.has_history() && body.list("inputs", Ok)?.len() > MAX_RECORDS_WITH_HISTORY {
        return Err(ApiError::validation(format!(
            "The maximum number of inputs supported in a batch request for property histories \
             is {MAX_RECORDS_WITH_HISTORY}. Please reduce the number of items and try again"
        )));
    }
    let ids: IndexSet<String> = ids(&inputs(&body)?)?.into_iter().collect();
    check_read_id_property(body.text("idProperty")?)?;

    let archived = wants_archived(call);
    let (mut results, mut missing) = (Vec::new(), Vec::new());
    for text in &ids {
        match parse_id(text).and_then(|id| Some((id, hubspot.find_fee(id, archived, call.now)?))) {
            Some((id, fee)) => results.push(selection.show(id, fee)),
            None => missing.push(text.as_str()),
        }
    }
    let errors = Vec::from_iter((!missing.is_empty()).then(|| not_found(missing)));
    Ok(answer(StatusCode::OK, results, errors, call))
}

pub(super) fn update(hubspot: &mut HubSpot, call: &Call<'_>) -> Answer {
    let inputs = inputs(&body(call)?)?;
    let read_changes = |input: &Members<'_>| {
        let [_, properties] = input.required(["id", "properties"])?;
        refuse_id_property(input.text("idProperty")?)?;
        Changes::read(properties)
    };
    let changes = inputs.iter().map(read_changes).collect::<Result<Vec<_>, _>>()?;
    let ids = ids(&inputs)?;
    refuse_repeats(&ids, "IDs", "ids")?;
    let trace_ids = trace_ids(&inputs)?;

    let (mut writes, mut missing) = (Writes::default(), Vec::new());
    for ((text, changes), trace_id) in ids.iter().zip(&changes).zip(&trace_ids) {
        let outcome = match parse_id(text).filter(|id| hubspot.active().contains_key(id)) {
            Some(id) => changes.update(id, hubspot, call).map(|()| id),
            None if trace_id.is_some() => Err(not_found(vec![text])),
            None => {
                missing.push(text.as_str());
                continue;
            }
        };
        writes.note(outcome, changes, trace_id.as_deref())?;
    }
    writes.errors.extend((!missing.is_empty()).then(|| not_found(missing)));
    writes.answer(StatusCode::OK, hubspot, call)
}

/// An upsert needs a unique property, and fees have none.
pub(super) fn upsert(_: &mut HubSpot, call: &Call<'_>) -> Answer {
    let inputs = inputs(&body(call)?)?;
    refuse_repeats(&ids(&inputs)?, "IDs", "ids")?;
    for input in inputs {
        let [id_property, _] = input.required(["idProperty", "properties"])?;
        refuse_id_property(Some(id_property.text()?))?;
    }
    Ok(answer(StatusCode::OK, Vec::new(), Vec::new(), call))
}

pub(super) fn archive(hubspot: &mut HubSpot, call: &Call<'_>) -> Answer {
    for id in ids(&inputs(&body(call)?)?)?.iter().filter_map(|text| parse_id(text)) {
        hubspot.archive(id, call.now);
    }
    Ok(Response::no_content())
}

fn body<'a>(call: &'a Call<'_>) -> Result<Members<'a>, ApiError> {
    Node::body(call)?.object("BatchInput")
}

fn inputs<'a>(body: &Members<'a>) -> Result<Vec<Members<'a>>, ApiError> {
    let [inputs] = body.required(["inputs"])?;
    let inputs = inputs.items()?;
    if inputs.len() > MAX_RECORDS {
        return Err(ApiError::validation(format!(
            "The maximum number of inputs supported in a batch request is {MAX_RECORDS}"
        )));
    }
    inputs.into_iter().map(|input| input.object("SimplePublicObjectBatchInput")).collect()
}

/// Each input's id, in one spelling, so that `007` repeats `7`.
fn ids(inputs: &[Members<'_>]) -> Result<Vec<String>, ApiError> {
    let read = |input: &Members<'_>| {
        let [id] = input.required(["id"])?;
        let text = id.text()?;
        Ok(parse_id(&text).map_or(text, |id| id.to_string()))
    };
    inputs.iter().map(read).collect()
}

fn trace_ids(inputs: &[Members<'_>]) -> Result<Vec<Option<String>>, ApiError> {
    let ids = inputs.iter().map(|input| input.text(TRACE_ID)).collect::<Result<Vec<_>, _>>()?;
    if ids.iter().any(Option::is_some) && ids.iter().any(Option::is_none) {
        return Err(ApiError::validation(format!(
            "Either every input must have an {TRACE_ID}, or none"
        )));
    }
    refuse_repeats(ids.iter().flatten(), "trace IDs", TRACE_ID)?;
    Ok(ids)
}

fn refuse_repeats<'a>(
    ids: impl IntoIterator<Item = &'a String>,
    what: &str,
    context: &str,
) -> Result<(), ApiError> {
    let mut seen = BTreeSet::new();
    let repeats = ids.into_iter().map(String::as_str).filter(|id| !seen.insert(*id));
    let repeats = Vec::from_iter(repeats.collect::<IndexSet<_>>());
    if repeats.is_empty() {
        return Ok(());
    }
    let listed = repeats.join(", ");
    let message = format!("Duplicate {what} found in batch input: [{listed}]. IDs must be unique");
    Err(ApiError::validation(message).with_context(context, repeats))
}

fn not_found(ids: Vec<&str>) -> ApiError {
    let message = "Could not get some FEE objects, they may be deleted or not exist. \
        Check that ids are valid.";
    ApiError::not_found(message).with_context("ids", ids)
}

/// What became of each input of a batch that writes.
#[derive(Default)]
struct Writes<'a> {
    done: Vec<(Id, &'a Changes, Option<&'a str>)>,
    errors: Vec<ApiError>,
}

impl<'a> Writes<'a> {
    fn note(
        &mut self,
        outcome: Result<Id, ApiError>,
        changes: &'a Changes,
        trace_id: Option<&'a str>,
    ) -> Result<(), ApiError> {
        match (outcome, trace_id) {
            (Ok(id), _) => self.done.push((id, changes, trace_id)),
            (Err(error), Some(trace_id)) if !error.is_unimplemented() => {
                self.errors.push(error.with_context(TRACE_ID, [trace_id]));
            }
            (Err(error), _) => return Err(error),
        }
        Ok(())
    }

    fn answer(self, success: StatusCode, hubspot: &HubSpot, call: &Call<'_>) -> Answer {
        let results = self.done.into_iter().map(|(id, changes, trace_id)| {
            let mut record = written(hubspot, id, changes)?;
            record.object_write_trace_id = trace_id;
            Ok(record)
        });
        Ok(answer(success, results.collect::<Result<_, ApiError>>()?, self.errors, call))
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Envelope<T> {
    status: &'static str,
    results: Vec<T>,
    #[serde(skip_serializing_if = "Option::is_none")]
    num_errors: Option<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    errors: Vec<Json>,
    started_at: String,
    completed_at: String,
}

impl<T> Envelope<T> {
    pub(super) fn new(results: Vec<T>, errors: Vec<ApiError>, call: &Call<'_>) -> Self {
        Self {
            status: "COMPLETE",
            results,
            num_errors: (!errors.is_empty()).then_some(errors.len()),
            errors: errors.into_iter().map(ApiError::into_batch_entry).collect(),
            started_at: timestamp(call.now),
            completed_at: timestamp(call.now),
        }
    }
}

fn answer(
    success: StatusCode,
    mut results: Vec<Record<'_>>,
    errors: Vec<ApiError>,
    call: &Call<'_>,
) -> Response {
    // Unlike a random shuffle, a rotation moves every result, so pairing by position always fails.
    if call.has_quirk(&SHUFFLE_BATCHES) && results.len() > 1 {
        let turn = usize::try_from(call.sequence).unwrap_or(0) % (results.len() - 1);
        results.rotate_left(turn + 1);
    }
    let refusal = errors.first().map(|first| format!("some inputs failed: {}", first.reason()));
    let body = Envelope::new(results, errors, call);
    match refusal {
        Some(reason) => respond(StatusCode::MULTI_STATUS, &body).because(reason),
        None => respond(success, &body),
    }
}

//! A configuration on the wire.

use http::StatusCode;
use serde::Serialize;

use super::models::configuration::{Configuration, RECORD_TYPE, Record};
use crate::framework::Response;
use crate::json::Object;
use crate::vendors::justifi::wire::envelope;

#[derive(Serialize)]
pub(super) struct View<'a> {
    #[serde(flatten)]
    configuration: &'a Configuration,
    #[serde(flatten)]
    other_fields: &'a Object,
}

pub(super) fn view(record: &Record) -> View<'_> {
    View { configuration: &record.configuration, other_fields: &record.other_fields }
}

pub(super) fn one(status: StatusCode, record: &Record) -> Response {
    envelope::one(status, RECORD_TYPE, &record.configuration.id, view(record))
}

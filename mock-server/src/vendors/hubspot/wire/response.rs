//! HubSpot's JSON responses.

use http::StatusCode;
use serde::Serialize;

use crate::framework::Response;

pub(crate) fn respond(status: StatusCode, body: &impl Serialize) -> Response {
    Response::json(status, "application/json;charset=utf-8", body)
}

//! A request's JSON body, and the parameters in it.

use crate::framework::Call;
use crate::json::Value;
use crate::vendors::justifi::errors::ApiError;
use crate::vendors::justifi::info::MEDIA_TYPE;

/// The JSON object that a request carries. An empty body is one with no parameters.
pub(crate) fn read_body<'a>(call: &'a Call<'_>) -> Result<Value<'a>, ApiError> {
    if call.body().is_empty() {
        return Ok(call.empty_json_object());
    }
    if !call.has_content_type(MEDIA_TYPE) {
        return Err(ApiError::malformed("Content-Type must be application/json"));
    }
    match call.json() {
        Ok(body) if body.is_object() => Ok(body),
        Ok(_) => Err(ApiError::malformed("The body must be a JSON object")),
        Err(error) => Err(ApiError::malformed(format!("The body is not valid JSON: {error}"))),
    }
}

/// A parameter that may be absent or null. `expected` says what `read` takes.
pub(crate) fn optional<'a, T>(
    body: Value<'a>,
    name: &'static str,
    expected: &str,
    read: impl Fn(Value<'a>) -> Option<T>,
) -> Result<Option<T>, ApiError> {
    let invalid = || ApiError::invalid(format!("{name} must be {expected}"));
    body.get(name).map(|value| read(value).ok_or_else(invalid)).transpose()
}

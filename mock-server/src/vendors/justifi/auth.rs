//! Bearer tokens, and the route that issues them.

use chrono::TimeDelta;
use http::StatusCode;

use super::errors::{ApiError, ApiResult};
use super::info::MEDIA_TYPE;
use super::store::JustiFi;
use super::wire::body::read_body;
use crate::framework::{Access, Call, Response, TokenRefusal};
use crate::json::object;

const TOKEN_LIFETIME: TimeDelta = TimeDelta::hours(24);

pub(super) fn authorize(justifi: &JustiFi, call: &Call<'_>, needs: Access) -> Result<(), ApiError> {
    let token = call
        .bearer_token()
        .ok_or_else(|| ApiError::not_authenticated("there is no Bearer Authorization header"))?;
    match justifi.keyring.check_token(token, call.now) {
        Ok(access) if access >= needs => Ok(()),
        Ok(Access::None) => Err(ApiError::not_authorized("the token has no access to fees")),
        Ok(_) => Err(ApiError::not_authorized("the token only reads")),
        Err(TokenRefusal::Unknown) => {
            Err(ApiError::not_authenticated("the bearer token is unknown"))
        }
        Err(TokenRefusal::ExpiredAt(time)) => {
            Err(ApiError::not_authenticated(format!("the bearer token expired at {time}")))
        }
    }
}

pub(super) fn create_token(justifi: &mut JustiFi, call: &Call<'_>) -> ApiResult {
    let access = if call.settings.auth { check_client(justifi, call)? } else { Access::Write };
    let token = justifi.keyring.issue("justifi", access, call.now, TOKEN_LIFETIME);
    let response = Response::json(StatusCode::OK, MEDIA_TYPE, &object! { "access_token" => token });
    Ok(response.with_header("cache-control", "no-store"))
}

fn check_client(justifi: &JustiFi, call: &Call<'_>) -> Result<Access, ApiError> {
    let body = read_body(call)?;
    let required = |name: &'static str| {
        let value = body.get(name).ok_or_else(|| ApiError::missing(name))?;
        value.as_str().ok_or_else(|| ApiError::invalid(format!("{name} must be a string")))
    };
    justifi
        .keyring
        .check_client(required("client_id")?, required("client_secret")?)
        .ok_or_else(|| ApiError::not_authenticated("the client id or secret is wrong"))
}

//! Bearer tokens, scopes and the OAuth refresh routes.

use chrono::{DateTime, TimeDelta, Utc};
use http::StatusCode;

use super::time::timestamp;
use super::{Answer, ApiError, HubSpot, PORTAL_ID, respond};
use crate::framework::{Access, Call, Response, TokenRefusal};
use crate::json::{Value, object};

const TOKEN_LIFETIME: TimeDelta = TimeDelta::minutes(30);
const SCOPES: [(Access, &str); 3] = [
    (Access::None, "oauth"),
    (Access::Read, "crm.objects.line_items.read"),
    (Access::Write, "crm.objects.line_items.write"),
];
const SCOPES_PAGE: &str = "https://developers.hubspot.com/scopes";

pub(super) fn authorize(hubspot: &HubSpot, call: &Call<'_>, needs: Access) -> Result<(), ApiError> {
    let token = call
        .bearer_token()
        .ok_or_else(|| no_credentials().because("there is no Bearer Authorization header"))?;
    match hubspot.keyring.check_token(token, call.now) {
        Ok(access) if access >= needs => Ok(()),
        Ok(_) => Err(missing_scope(needs)),
        Err(TokenRefusal::Unknown) => Err(no_credentials().because("the bearer token is unknown")),
        Err(TokenRefusal::ExpiredAt(expiry)) => Err(expired(expiry, call.now)),
    }
}

pub(super) fn no_credentials() -> ApiError {
    let message = "Authentication credentials not found. This API supports OAuth 2.0 \
        authentication and you can find more details at \
        https://developers.hubspot.com/docs/methods/auth/oauth-overview";
    ApiError::new(StatusCode::UNAUTHORIZED, message).with_category("INVALID_AUTHENTICATION")
}

fn expired(expiry: DateTime<Utc>, now: DateTime<Utc>) -> ApiError {
    let age = now - expiry;
    let (count, unit) = match (age.num_days(), age.num_hours()) {
        (0, 0) => (age.num_seconds(), "second"),
        (0, hours) => (hours, "hour"),
        (days, _) => (days, "day"),
    };
    let message = format!("The OAuth token used to make this call expired {count} {unit}(s) ago.");
    ApiError::new(StatusCode::UNAUTHORIZED, message)
        .with_category("EXPIRED_AUTHENTICATION")
        .with_context("expire time", [timestamp(expiry)])
}

fn missing_scope(needs: Access) -> ApiError {
    let scopes = scopes(|access| access == needs);
    let reason = format!("the token lacks the scope {}", scopes.join(", "));
    let message = format!(
        "This app hasn't been granted all required scopes to make this call. \
         Read more about required scopes here: {SCOPES_PAGE}."
    );
    let detail = object! {
        "message" => "One or more of the following scopes are required.",
        "context" => object! { "requiredGranularScopes" => scopes },
    };
    ApiError::new(StatusCode::FORBIDDEN, message)
        .with_category("MISSING_SCOPES")
        .with_member("errors", vec![detail])
        .with_member("links", object! { "scopes" => SCOPES_PAGE })
        .because(reason)
}

fn scopes(wanted: impl Fn(Access) -> bool) -> Vec<&'static str> {
    SCOPES.into_iter().filter(|(access, _)| wanted(*access)).map(|(_, scope)| scope).collect()
}

#[derive(Clone, Copy, PartialEq)]
enum Version {
    V1,
    V3,
    Dated,
}

struct Refusal {
    oauth_error: &'static str,
    status: &'static str,
    message: &'static str,
}

pub(super) fn refresh_token(hubspot: &mut HubSpot, call: &Call<'_>) -> Answer {
    let version = match call.path.split('/').nth(2) {
        Some("v1") => Version::V1,
        Some("v3") => Version::V3,
        _ => Version::Dated,
    };
    let answer = grant(hubspot, call, version).unwrap_or_else(|refusal| {
        let Refusal { oauth_error, status, message } = refusal;
        let body = match version {
            Version::V1 => object! { "status" => status, "message" => message },
            _ => object! {
                "error" => oauth_error,
                "error_description" => message,
                "status" => status,
                "message" => message,
            },
        };
        respond(StatusCode::BAD_REQUEST, &body).because(message)
    });
    Ok(answer.with_header("cache-control", "no-store"))
}

fn grant(hubspot: &mut HubSpot, call: &Call<'_>, version: Version) -> Result<Response, Refusal> {
    let refusal = |oauth_error, status, message| Refusal { oauth_error, status, message };
    // HubSpot documents a form, but its own client for the dated route sends JSON.
    let json = (version == Version::Dated && call.has_content_type("application/json"))
        .then(|| call.json().ok())
        .flatten();
    if json.is_none() && !call.has_content_type("application/x-www-form-urlencoded") {
        let message = "the body must be application/x-www-form-urlencoded";
        return Err(refusal("invalid_request", "BAD_REQUEST", message));
    }
    let field = |name: &'static str| match &json {
        Some(json) => json.get(name).and_then(Value::as_str).unwrap_or_default().to_owned(),
        None => call.form_field(name).unwrap_or_default().into_owned(),
    };
    if field("grant_type") != "refresh_token" {
        let message = "the sandbox takes only the refresh_token grant";
        return Err(refusal("unsupported_grant_type", "BAD_GRANT_TYPE", message));
    }

    let (client, refresh_token) = (field("client_id"), field("refresh_token"));
    let mut access = Access::Write;
    if call.settings.auth {
        let message = "missing or invalid client id or secret";
        let checked = hubspot.keyring.check_client(&client, &field("client_secret"));
        access = checked.ok_or(refusal("invalid_client", "BAD_CLIENT_ID", message))?;
        if !hubspot.keyring.is_refresh_token(&client, &refresh_token) {
            let message = match version {
                Version::V1 => "missing or invalid refresh token",
                _ => "refresh token is invalid, expired or revoked",
            };
            return Err(refusal("invalid_grant", "BAD_REFRESH_TOKEN", message));
        }
    }

    let grant = Grant {
        token_type: "bearer",
        refresh_token,
        access_token: hubspot.keyring.issue("hubspot", access, call.now, TOKEN_LIFETIME),
        hub_id: (version != Version::V1).then_some(PORTAL_ID),
        scopes: (version != Version::V1).then(|| scopes(|scope| scope <= access)),
        expires_in: TOKEN_LIFETIME.num_seconds(),
        token_use: (version == Version::Dated).then_some("access_token"),
    };
    Ok(respond(StatusCode::OK, &grant))
}

#[derive(serde::Serialize)]
struct Grant {
    token_type: &'static str,
    refresh_token: String,
    access_token: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    hub_id: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    scopes: Option<Vec<&'static str>>,
    expires_in: i64,
    #[serde(skip_serializing_if = "Option::is_none")]
    token_use: Option<&'static str>,
}

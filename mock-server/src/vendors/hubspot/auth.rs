//! Bearer tokens and scopes.

use chrono::{DateTime, Utc};
use http::StatusCode;
use indexmap::IndexSet;

use super::errors::ApiError;
use super::objects::models::types::ObjectType;
use super::store::HubSpot;
use super::wire::time::timestamp;
use crate::framework::{Access, Call, TokenRefusal};
use crate::json::object;

const SCOPES_PAGE: &str = "https://developers.hubspot.com/scopes";

pub(super) fn authorize(hubspot: &HubSpot, call: &Call<'_>, needs: Access) -> Result<(), ApiError> {
    let token = call
        .bearer_token()
        .ok_or_else(|| no_credentials().because("there is no Bearer Authorization header"))?;
    match hubspot.keyring.check_token(token, call.now) {
        Ok(access) if access >= needs => Ok(()),
        Ok(_) => {
            let named =
                ["object_type", "from_type"].map(|name| ObjectType::named(call.param(name)));
            Err(missing_scope(named.into_iter().flatten().next().unwrap_or(ObjectType::Fee), needs))
        }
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

fn missing_scope(kind: ObjectType, needs: Access) -> ApiError {
    let scope = scope(kind, needs);
    let reason = format!("the token lacks the scope {scope}");
    let message = format!(
        "This app hasn't been granted all required scopes to make this call. \
         Read more about required scopes here: {SCOPES_PAGE}."
    );
    let detail = object! {
        "message" => "One or more of the following scopes are required.",
        "context" => object! { "requiredGranularScopes" => vec![scope] },
    };
    ApiError::new(StatusCode::FORBIDDEN, message)
        .with_category("MISSING_SCOPES")
        .with_member("errors", vec![detail])
        .with_member("links", object! { "scopes" => SCOPES_PAGE })
        .because(reason)
}

fn scope(kind: ObjectType, access: Access) -> String {
    let verb = if access == Access::Write { "write" } else { "read" };
    format!("crm.objects.{}.{verb}", kind.info().scope)
}

/// The scopes of a token that has this access.
pub(super) fn granted_scopes(access: Access) -> Vec<String> {
    let levels = [Access::Read, Access::Write].into_iter().filter(|level| *level <= access);
    let of_type = |kind| levels.clone().map(move |level| scope(kind, level));
    let scopes = IndexSet::<String>::from_iter(ObjectType::ALL.into_iter().flat_map(of_type));
    std::iter::once("oauth".to_owned()).chain(scopes).collect()
}

//! The limits of a private app on HubSpot's lowest tier. Searches have their own.

use chrono::TimeDelta;
use http::{HeaderName, StatusCode};

use super::errors::ApiError;
use super::info::{APP_ID, PORTAL_ID};
use crate::framework::{Call, Headers, Keyring, Limiter, Response, Window};

const SEARCHES: Window = Window { name: "SECONDLY", limit: 5, length: TimeDelta::seconds(1) };
const TEN_SECONDLY: Window =
    Window { name: "TEN_SECONDLY_ROLLING", limit: 100, length: TimeDelta::seconds(10) };
const DAILY: Window = Window { name: "DAILY", limit: 250_000, length: TimeDelta::days(1) };

/// HubSpot still reports a limit per second that it no longer enforces, so this window only counts.
const LAST_SECOND: Window =
    Window { name: "last second", limit: usize::MAX, length: TimeDelta::seconds(1) };
const REPORTED_PER_SECOND: usize = 10;

pub(super) fn throttle(limiter: &mut Limiter, call: &Call<'_>) -> Result<Headers, Response> {
    if call.operation.starts_with("search_") {
        return limiter.admit(&[SEARCHES], call.now).map(|()| Headers::new()).map_err(|_| {
            let group = format!("publicapi:crm:search:oauth:{APP_ID}:{PORTAL_ID}");
            exceeded(&SEARCHES).with_member("groupName", group).render(call)
        });
    }
    let admitted = limiter.admit(&[TEN_SECONDLY, DAILY, LAST_SECOND], call.now);
    let headers = quota_headers(limiter, call);
    match admitted {
        Ok(()) => Ok(headers),
        Err(full) => {
            let mut response = exceeded(full.window).render(call);
            response.headers.extend(headers);
            Err(response)
        }
    }
}

/// The 429 of an injected fault.
pub(super) fn too_many_requests() -> ApiError {
    exceeded(&TEN_SECONDLY)
}

fn exceeded(window: &Window) -> ApiError {
    let message = format!("You have reached your {} limit.", window.name.to_ascii_lowercase());
    ApiError::new(StatusCode::TOO_MANY_REQUESTS, message)
        .with_member("errorType", "RATE_LIMIT")
        .with_member("policyName", window.name)
}

fn quota_headers(limiter: &mut Limiter, call: &Call<'_>) -> Headers {
    let mut remaining = |window| limiter.remaining(window, call.now);
    let in_last_second = LAST_SECOND.limit - remaining(&LAST_SECOND);
    let left_this_second = REPORTED_PER_SECOND.saturating_sub(in_last_second);
    let mut counts = vec![
        ("x-hubspot-ratelimit-max", TEN_SECONDLY.limit),
        ("x-hubspot-ratelimit-remaining", remaining(&TEN_SECONDLY)),
        ("x-hubspot-ratelimit-interval-milliseconds", 10_000),
        ("x-hubspot-ratelimit-secondly", REPORTED_PER_SECOND),
        ("x-hubspot-ratelimit-secondly-remaining", left_this_second),
    ];
    if !call.bearer_token().is_some_and(Keyring::looks_issued) {
        counts.push(("x-hubspot-ratelimit-daily", DAILY.limit));
        counts.push(("x-hubspot-ratelimit-daily-remaining", remaining(&DAILY)));
    }
    counts.into_iter().map(|(name, count)| (HeaderName::from_static(name), count.into())).collect()
}

//! Operations that HubSpot has on paths where the sandbox serves only other methods.

use super::ApiError;
use crate::framework::Call;

/// The sandbox's own refusal, where a 405 would wrongly say that HubSpot lacks the operation.
pub(super) fn refusal(call: &Call<'_>) -> Option<ApiError> {
    let method = call.method().as_str();
    let segments: Vec<&str> = call.path.trim_matches('/').split('/').collect();
    let nearest = match (method, segments.as_slice()) {
        ("POST", [_, _, _, _, "merge" | "gdpr-delete"]) => "DELETE /crm/v3/objects/fees/{id}",
        ("POST" | "PUT", [_, "v4", "associations", .., "labels"] | [_, "associations", ..]) => {
            "GET /crm/v4/associations/fees/{toType}/labels, and fixtures can define a label"
        }
        ("PUT", [_, "v3", _, _, _, "associations", _, _, _]) => {
            "PUT /crm/v4/objects/fees/{id}/associations/{toType}/{toId}"
        }
        _ => return None,
    };
    Some(ApiError::sandbox_lacks(format!("{method} {}; the nearest route is {nearest}", call.path)))
}

//! `GET /v1/api_version` and `GET /v1/users/me`.

use http::StatusCode;

use crate::framework::{Call, Response};
use crate::json::{Json, object};
use crate::vendors::addepar::errors::ApiResult;
use crate::vendors::addepar::info::MEDIA_TYPE;
use crate::vendors::addepar::store::Addepar;
use crate::vendors::addepar::wire::documents::Document;

/// The latest version that Addepar's manual names.
const API_VERSION: &str = "1.5";
/// Every key and token belongs to this one user.
const USER_ID: &str = "1";

pub(crate) fn api_version(_: &mut Addepar, _: &Call<'_>) -> ApiResult {
    let version = object! { "id" => API_VERSION, "type" => "version", "attributes" => object! {} };
    Ok(Response::json(StatusCode::OK, MEDIA_TYPE, &object! { "data" => version }))
}

pub(crate) fn current_user(_: &mut Addepar, _: &Call<'_>) -> ApiResult {
    let own = format!("/v1/users/{USER_ID}");
    let empty_list = |name: &str| {
        let links = object! {
            "self" => format!("{own}/relationships/{name}"),
            "related" => format!("{own}/{name}"),
        };
        object! { "links" => links, "data" => Json::Array(Vec::new()) }
    };
    let user = object! {
        "id" => USER_ID,
        "type" => "users",
        "attributes" => object! {
            "two_factor_auth_enabled" => false,
            "admin_access" => false,
            "all_data_access" => true,
            "login_method" => "email_password",
            "email" => "sandbox@example.com",
        },
        "relationships" => object! {
            "permissioned_entities" => empty_list("permissioned_entities"),
            "assigned_role" => object! { "data" => Json::Null },
            "permissioned_groups" => empty_list("permissioned_groups"),
        },
        "links" => object! { "self" => &*own },
    };
    Ok(Document::<_, ()>::one(user, Vec::new()).ok())
}

//! HubSpot's routes. Each type of object has the same operations, under names of its own.

use http::Method;

use super::associations::handlers::{batch as link_batch, single as links};
use super::errors::ApiError;
use super::objects::handlers::{batch, search, single};
use super::objects::models::types::ObjectType;
use super::properties::handlers as properties;
use super::store::HubSpot;
use super::tokens::handlers::refresh_token;
use crate::framework::Route;

pub(super) fn all() -> Vec<Route<HubSpot, ApiError>> {
    let mut routes = Vec::from_iter(ObjectType::ALL.into_iter().flat_map(of_objects));
    routes.extend(of_associations());
    routes.extend(of_properties());
    routes.push(Route::token("refresh_token", "/oauth/(v3|v1|2026-03)/token(|/)", refresh_token));
    routes
}

#[rustfmt::skip]
fn of_objects(kind: ObjectType) -> Vec<Route<HubSpot, ApiError>> {
    let path = |rest| ["/crm/(v3/objects|objects/2026-03|objects/2026-09)/{object_type}", rest, "(|/)"].concat();
    let (one, many) = (|verb| [verb, kind.singular()].join("_"), |verb| [verb, kind.plural()].join("_"));
    let mut routes = vec![
        Route::read(many("list"), Method::GET, path(""), single::list),
        Route::write(one("create"), Method::POST, path(""), single::create),
        Route::read(one("get"), Method::GET, path("/{id}"), single::get),
        Route::write(one("update"), Method::PATCH, path("/{id}"), single::update),
        Route::write(one("archive"), Method::DELETE, path("/{id}"), single::archive),
        Route::write(many("batch_create"), Method::POST, path("/batch/create"), batch::create),
        Route::read(many("batch_read"), Method::POST, path("/batch/read"), batch::read),
        Route::write(many("batch_update"), Method::POST, path("/batch/update"), batch::update),
        Route::write(many("batch_archive"), Method::POST, path("/batch/archive"), batch::archive),
        Route::read(many("search"), Method::POST, path("/search"), search::search),
    ];
    if kind == ObjectType::Fee {
        routes.push(Route::write(many("batch_upsert"), Method::POST, path("/batch/upsert"), batch::upsert));
    }
    routes.into_iter().map(|route| route.only_for("object_type", &kind.info().names)).collect()
}

#[rustfmt::skip]
fn of_associations() -> Vec<Route<HubSpot, ApiError>> {
    let v4 = |rest| format!("/crm/(v4/objects|objects/2026-03|objects/2026-09)/{{from_type}}/{{id}}/associations/{rest}(|/)");
    let v3 = |rest| format!("/crm/v3/objects/{{from_type}}/{{id}}/associations/{rest}(|/)");
    let between = |rest| format!("/crm/(v4/associations|associations/2026-03|associations/2026-09)/{{from_type}}/{{to_type}}/{rest}(|/)");
    vec![
        Route::write("associate_default", Method::PUT, v4("default/{to_type}/{to_id}"), links::put_default),
        Route::write("associate_with_labels", Method::PUT, v4("{to_type}/{to_id}"), links::put_labelled),
        Route::write("remove_association", Method::DELETE, v4("{to_type}/{to_id}"), links::remove),
        Route::read("list_associations", Method::GET, v4("{to_type}"), links::list),
        Route::write("remove_association_type", Method::DELETE, v3("{to_type}/{to_id}/{type_id}"), links::remove_type),
        Route::read("list_association_ids", Method::GET, v3("{to_type}"), links::list_ids),
        Route::read("list_association_labels", Method::GET, between("labels"), links::labels),
        Route::read("batch_read_associations", Method::POST, between("batch/read"), link_batch::read),
        Route::write("batch_associate_default", Method::POST, between("batch/associate/default"), link_batch::create_default),
        Route::write("batch_associate_with_labels", Method::POST, between("batch/create"), link_batch::create),
        Route::write("batch_remove_associations", Method::POST, between("batch/archive"), link_batch::archive),
        Route::write("batch_remove_association_types", Method::POST, between("batch/labels/archive"), link_batch::archive_labels),
    ]
}

#[rustfmt::skip]
fn of_properties() -> Vec<Route<HubSpot, ApiError>> {
    let path = |rest| format!("/crm/(v3/properties|properties/2026-03|properties/2026-09)/{{object_type}}{rest}(|/)");
    vec![
        Route::read("list_properties", Method::GET, path(""), properties::list),
        Route::read("get_property", Method::GET, path("/{name}"), properties::get),
    ]
}

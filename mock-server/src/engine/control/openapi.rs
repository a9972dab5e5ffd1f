//! The OpenAPI documents. Each is built in as text, and read only when someone asks for it.

use http::StatusCode;

use super::{Control, ok};
use crate::Error;
use crate::engine::hosted::HostedVendor;
use crate::engine::routing::spellings;
use crate::engine::sandboxes::DEFAULT;
use crate::json::{Json, Object, decode, object};
use crate::kit::{Origin, Response};
use crate::vendors::VENDORS;

const CONTROL: &str = "control";
const CONTROL_DOCUMENT: &str = include_str!("openapi.json");

pub(super) fn document(control: &Control<'_>) -> Result<Response, Error> {
    let vendor = VENDORS.iter().find(|vendor| vendor.about().name == control.name);
    let (mut document, base_path) = match vendor {
        Some(vendor) => (with_aliases(vendor.as_ref())?, vendor.about().base_path),
        None if control.name == CONTROL => (decode(CONTROL_DOCUMENT)?, ""),
        None => {
            let names: Vec<&str> = VENDORS.iter().map(|vendor| vendor.about().name).collect();
            let message = format!("the OpenAPI documents are {} and {CONTROL}", names.join(", "));
            return Ok(Response::sandbox_error(StatusCode::NOT_FOUND, message));
        }
    };

    // A generated client sends no `X-Sandbox`, so a sandbox chosen by it gets the prefix too.
    let prefix = match control.sandbox {
        DEFAULT => String::new(),
        name => format!("/s/{name}"),
    };
    let origin =
        Origin { public_url: control.engine.public_url.as_deref(), sandbox_prefix: &prefix };
    let server = object! { "url" => origin.url(control.request, base_path) };
    document.insert("servers".to_owned(), vec![server].into());
    if let Some(Json::Object(info)) = document.get_mut("info") {
        info.insert("version".to_owned(), env!("CARGO_PKG_VERSION").into());
    }
    ok(&document)
}

/// A vendor's document, in which each path lists its other spellings from the sandbox's root.
fn with_aliases(vendor: &dyn HostedVendor) -> Result<Object, Error> {
    let mut document: Object = decode(vendor.about().openapi)?;
    let Some(Json::Object(paths)) = document.get_mut("paths") else { return Ok(document) };
    for route in vendor.routes() {
        if let [usual, aliases @ ..] = &spellings(route.pattern)[..]
            && !aliases.is_empty()
            && let Some(path) = usual.strip_prefix(vendor.about().base_path)
            && let Some(Json::Object(item)) = paths.get_mut(path)
        {
            item.insert("x-aliases".to_owned(), aliases.iter().map(String::as_str).collect());
        }
    }
    Ok(document)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::super::{ROOT, ROUTES};
    use super::*;

    /// The method, path and description of each operation.
    fn operations(document: &str) -> Vec<(String, String, Json)> {
        let document: Object = decode(document).unwrap();
        let mut found = Vec::new();
        for (path, item) in document["paths"].as_object().unwrap() {
            let members = item.as_object().unwrap().iter();
            for (method, operation) in members.filter(|(key, _)| *key != "parameters") {
                found.push((method.to_uppercase(), path.clone(), operation.clone()));
            }
        }
        found
    }

    fn text<'a>(object: &'a Json, key: &str) -> Option<&'a str> {
        object.get(key)?.as_str()
    }

    #[test]
    fn each_vendors_document_has_exactly_its_routes() {
        for vendor in VENDORS.iter() {
            let about = vendor.about();
            let described =
                operations(about.openapi).into_iter().map(|(method, path, about_it)| {
                    let id = text(&about_it, "operationId").unwrap();
                    format!("{id} {method} {}{path}", about.base_path)
                });
            let routed = vendor.routes().into_iter().map(|route| {
                format!("{} {} {}", route.operation, route.method, spellings(route.pattern)[0])
            });
            assert_eq!(BTreeSet::from_iter(described), BTreeSet::from_iter(routed));
        }
    }

    #[test]
    fn the_control_document_has_exactly_its_routes_with_their_queries_and_locks() {
        let described =
            operations(CONTROL_DOCUMENT).into_iter().map(|(method, path, operation)| {
                let parameters = operation.get("parameters").and_then(Json::as_array);
                let query: Vec<&str> = (parameters.into_iter().flatten())
                    .filter(|parameter| text(parameter, "in") == Some("query"))
                    .filter_map(|parameter| text(parameter, "name"))
                    .collect();
                let needs_token = operation.get("security").is_none();
                format!("{method} {path} {query:?} {needs_token}")
            });
        let routed = ROUTES.iter().map(|route| {
            format!("{} {ROOT}{} {:?} {}", route.method, route.path, route.query, route.needs_token)
        });
        assert_eq!(BTreeSet::from_iter(described), BTreeSet::from_iter(routed));
    }
}

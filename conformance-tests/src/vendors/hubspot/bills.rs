//! Raw requests for records of any type, and the bills that cases build from them.

use super::Cx;
use super::records::{link_type, send};
use crate::harness::prelude::*;

/// A record's id, and the type id of a link to it.
pub(super) type Link<'a> = (&'a str, u32);

pub(super) async fn post(
    cx: &Cx,
    kind: &str,
    properties: Json,
    links: &[Link<'_>],
) -> Checked<Answer> {
    let link = |(id, type_id): &Link<'_>| json!({ "to": { "id": (*id) }, "types": [link_type("HUBSPOT_DEFINED", *type_id)] });
    let body = json!({ "properties": properties, "associations": Json::from_iter(links.iter().map(link)) });
    send(cx, Method::POST, &format!("/crm/v3/objects/{kind}"), body).await
}

pub(super) async fn make(
    cx: &Cx,
    kind: &str,
    properties: Json,
    links: &[Link<'_>],
) -> Checked<String> {
    post(cx, kind, properties, links).await?.status(201)?.text("/id")
}

/// A record of this type that has just what a create needs.
pub(super) async fn make_any(cx: &Cx, kind: &str) -> Checked<String> {
    make(cx, kind, least(kind), &[]).await
}

pub(super) fn least(kind: &str) -> Json {
    match kind {
        "fees" | "discounts" | "taxes" => amount("1"),
        "line_items" => line("1", "1"),
        "quotes" => json!({ "hs_title": "Office move", "hs_expiration_date": "2099-03-01" }),
        "invoices" => json!({ "hs_currency": "USD" }),
        "deals" => json!({ "dealname": "Office move" }),
        "contacts" => json!({ "lastname": "Accounts" }),
        _ => json!({ "hs_name": "Plain" }),
    }
}

pub(super) fn amount(value: &str) -> Json {
    json!({ "hs_label": "Flat", "hs_type": "FIXED", "hs_value": value })
}

pub(super) fn percent(value: &str) -> Json {
    json!({ "hs_label": "Rate", "hs_type": "PERCENT", "hs_value": value })
}

pub(super) fn line(quantity: &str, price: &str) -> Json {
    json!({ "name": "Desk", "quantity": quantity, "price": price })
}

pub(super) async fn patch(cx: &Cx, kind: &str, id: &str, properties: Json) -> Checked<Answer> {
    send(
        cx,
        Method::PATCH,
        &format!("/crm/v3/objects/{kind}/{id}"),
        json!({ "properties": properties }),
    )
    .await
}

pub(super) async fn delete(cx: &Cx, kind: &str, id: &str) -> Checked<Answer> {
    send(cx, Method::DELETE, &format!("/crm/v3/objects/{kind}/{id}"), Json::Null).await
}

/// Reads just the properties that `expected` has, and checks them.
pub(super) async fn shows(cx: &Cx, kind: &str, id: &str, expected: Json) -> Checked<Answer> {
    let names = match &expected {
        Json::Object(members) => {
            Vec::from_iter(members.iter().map(|(name, _)| name.as_str())).join(",")
        }
        _ => String::new(),
    };
    cx.get(&format!("/crm/v3/objects/{kind}/{id}?properties={names}"))
        .await?
        .status(200)?
        .has("/properties", expected)
}

/// A record's type and id.
pub(super) type Record<'a> = (&'a str, &'a str);

pub(super) async fn join(
    cx: &Cx,
    (from, id): Record<'_>,
    (to, to_id): Record<'_>,
) -> Checked<Answer> {
    let path = format!("/crm/v4/objects/{from}/{id}/associations/default/{to}/{to_id}");
    send(cx, Method::PUT, &path, Json::Null).await
}

pub(super) async fn part(
    cx: &Cx,
    (from, id): Record<'_>,
    (to, to_id): Record<'_>,
) -> Checked<Answer> {
    send(
        cx,
        Method::DELETE,
        &format!("/crm/v4/objects/{from}/{id}/associations/{to}/{to_id}"),
        Json::Null,
    )
    .await
}

/// Creates a record and links it to a quote or an invoice.
pub(super) async fn add(
    cx: &Cx,
    bill: Record<'_>,
    kind: &str,
    properties: Json,
) -> Checked<String> {
    let id = make(cx, kind, properties, &[]).await?;
    join(cx, (kind, &id), bill).await?.status(200)?;
    Ok(id)
}

/// A draft that can be published or opened, and its one line item, which comes to 200.
pub(super) async fn ready(cx: &Cx, kind: &str) -> Checked<(String, String)> {
    let id = make_any(cx, kind).await?;
    let needs: &[&str] =
        if kind == "quotes" { &["deals", "quote_templates"] } else { &["contacts"] };
    for other in needs {
        add(cx, (kind, &id), other, least(other)).await?;
    }
    let item = add(cx, (kind, &id), "line_items", line("2", "100")).await?;
    Ok((id, item))
}

pub(super) async fn set_status(cx: &Cx, kind: &str, id: &str, status: &str) -> Checked<Answer> {
    let name = if kind == "quotes" { "hs_status" } else { "hs_invoice_status" };
    patch(cx, kind, id, json!({ name: status })).await
}

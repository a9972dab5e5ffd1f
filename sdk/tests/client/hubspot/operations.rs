//! What single writes, associations and token refresh send and give back.

use std::time::Duration;

use feekit::hubspot::{AssociationType, Charge, FeeUpdate, ObjectRef, ObjectType, property};
use serde_json::json;

use super::{answer, bodies, client, crating, id, inline_link, record};
use crate::support::{received, serve, status, targets};

#[tokio::test]
async fn a_create_sends_text_values_and_its_associations_but_no_trace_id() {
    let server = serve([answer(201, record(1))]).await;
    let fee = crating()
        .with_property(property::SORT_ORDER, 2)
        .with_quote("7")
        .with_invoice("8")
        .with_trace_id("t");
    client(&server).fees().create(&fee).await.unwrap();

    let properties = json!({ "hs_label": "Crating", "hs_type": "FIXED", "hs_value": "42.50", "hs_sort_order": "2" });
    let expected = json!({ "properties": properties, "associations": [inline_link("7", 363), inline_link("8", 414)] });
    assert_eq!(bodies(&server).await, [expected]);
}

#[tokio::test]
async fn an_update_sends_only_its_changes_and_an_empty_one_is_not_sent() {
    let server = serve([answer(200, record(1))]).await;
    let fees = client(&server).fees();
    let idle = FeeUpdate::new(id(1));
    assert!(fees.update(&idle).await.unwrap_err().is_invalid_input());

    let update = idle
        .with_charge(Charge::Percent("2.50".parse().unwrap()))
        .without_property(property::SORT_ORDER);
    fees.update(&update).await.unwrap();
    let properties = json!({ "hs_type": "PERCENT", "hs_value": "2.50", "hs_sort_order": "" });
    assert_eq!(bodies(&server).await, [json!({ "properties": properties })]);
}

#[tokio::test]
async fn association_ids_are_read_from_numbers_and_cursors_are_escaped() {
    let entry = |id: u64| json!({ "toObjectId": id, "associationTypes": [{ "category": "USER_DEFINED", "typeId": 9, "label": "Rush" }] });
    let first =
        json!({ "results": [entry(u64::MAX)], "paging": { "next": { "after": "MC0+/w==" } } });
    let server = serve([answer(200, first), answer(200, json!({ "results": [entry(2)] }))]).await;

    let list = client(&server).associations().list_fees(&ObjectRef::quote("7"));
    let found = list.stream().try_into_vec().await.unwrap();
    assert_eq!(found[0].id.as_str(), "18446744073709551615");
    assert_eq!(found[1].types[0].to_type(), AssociationType::user_defined(9));
    assert_eq!(
        targets(&server).await[1],
        "/crm/v4/objects/quotes/7/associations/fees?limit=500&after=MC0%2B%2Fw%3D%3D"
    );
}

#[tokio::test]
async fn an_id_or_type_cannot_reach_another_route() {
    let server = serve([status(204)]).await;
    let associations = client(&server).associations();
    let odd = ObjectRef::new(ObjectType::from("a/b"), "../1");
    associations.remove(&id(1), &odd).await.unwrap();
    assert!(
        associations.remove(&id(1), &ObjectRef::quote("..")).await.unwrap_err().is_invalid_input()
    );
    assert!(associations.create(&id(1), &odd, &[]).await.unwrap_err().is_invalid_input());
    assert_eq!(targets(&server).await, ["/crm/v4/objects/fees/1/associations/a%2Fb/..%2F1"]);
}

#[tokio::test]
async fn a_default_association_that_fails_under_a_2xx_is_an_error() {
    let body =
        json!({ "status": "COMPLETE", "results": [], "errors": [{ "message": "No such quote" }] });
    let server = serve([answer(207, body)]).await;
    let call = client(&server).associations().create_default(&id(1), &ObjectRef::quote("7"));
    assert!(call.await.unwrap_err().to_string().contains("not confirmed: No such quote"));
}

#[tokio::test]
async fn a_refresh_sends_a_form_without_the_clients_token_and_shows_no_secret() {
    let granted =
        json!({ "access_token": "new-access", "refresh_token": "new-refresh", "expires_in": 1800 });
    let refused = json!({ "status": "BAD_REFRESH_TOKEN", "message": "old-refresh is revoked" });
    let server = serve([answer(200, granted), answer(400, refused)]).await;
    let refresh = || client(&server).refresh_access_token("app", "s&cret", "old-refresh");

    let grant = refresh().await.unwrap();
    assert_eq!((grant.access_token(), grant.refresh_token()), ("new-access", Some("new-refresh")));
    assert_eq!(grant.expires_in(), Some(Duration::from_secs(1800)));
    assert!(!format!("{grant:?}").contains("new-"));

    let error = refresh().await.unwrap_err();
    assert_eq!(error.vendor_errors()[0].code.as_deref(), Some("BAD_REFRESH_TOKEN"));
    assert!(!format!("{error:?}").contains("old-refresh"));

    let request = &received(&server).await[0];
    assert_eq!(request.url.path(), "/oauth/v3/token");
    assert!(!request.headers.contains_key("authorization"));
    assert_eq!(
        request.body,
        b"grant_type=refresh_token&client_id=app&client_secret=s%26cret&refresh_token=old-refresh"
    );
}

#[tokio::test]
async fn a_token_routes_error_is_read_in_oauths_form_with_or_without_hubspots() {
    let oauth = json!({ "error": "invalid_grant", "error_description": "It was revoked" });
    let mut both = oauth.clone();
    (both["status"], both["message"]) = ("BAD_REFRESH_TOKEN".into(), "It was revoked".into());
    for (body, category) in [(oauth, None), (both, Some("BAD_REFRESH_TOKEN"))] {
        let server = serve([answer(400, body)]).await;
        let call = client(&server).refresh_access_token("app", "app-secret", "old-refresh");
        let error = call.await.unwrap_err();
        let entry = &error.vendor_errors()[0];
        assert_eq!(
            [&entry.code, &entry.message, &entry.category].map(Option::as_deref),
            [Some("invalid_grant"), Some("It was revoked"), category]
        );
    }
}

#[tokio::test]
async fn a_tiny_value_is_sent_as_json_in_plain_digits() {
    let server = serve([answer(201, super::record(1))]).await;
    let fee = feekit::hubspot::NewFee::new(
        "Levy",
        feekit::hubspot::Charge::Percent("5.5e-7".parse().unwrap()),
    );
    client(&server).fees().create(&fee).await.unwrap();
    assert_eq!(super::bodies(&server).await[0]["properties"]["hs_value"], "0.00000055");
    let headers = received(&server).await.remove(0).headers;
    assert_eq!(headers["content-type"], "application/json");
    assert_eq!(headers["authorization"], "Bearer sandbox-token");
}

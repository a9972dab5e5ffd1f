//! The search builder and its stream.

use feekit::hubspot::{Cursor, Direction, FeeType, Filter, ObjectRef, Search};
use feekit::{DateTime, Utc};
use serde_json::{Value, json};
use wiremock::ResponseTemplate;

use super::{answer, bodies, client, ids_of, record};
use crate::support::serve;

pub(super) fn hits(total: u32, ids: &[u32], next: Option<&str>) -> ResponseTemplate {
    let results = Value::from_iter(ids.iter().copied().map(record));
    let paging = next.map(|after| json!({ "next": { "after": after } }));
    answer(200, json!({ "total": total, "results": results, "paging": paging }))
}

/// Adds groups of these sizes.
fn grouped(search: Search, sizes: &[usize]) -> Search {
    let any = || Filter::has_property("hs_label");
    sizes.iter().fold(search, |search, &size| {
        (1..size).fold(search.or(any()), |search, _| search.filter(any()))
    })
}

#[tokio::test]
async fn each_operator_sends_just_its_operands() {
    let time: DateTime<Utc> = "2026-01-01T00:00:00.250Z".parse().unwrap();
    let server = serve([hits(0, &[], None)]).await;
    for (filter, name, operator, mut expected) in [
        (Filter::eq("p", FeeType::Percent), "p", "EQ", json!({ "value": "PERCENT" })),
        (Filter::neq("p", true), "p", "NEQ", json!({ "value": "true" })),
        (Filter::lt("p", time), "p", "LT", json!({ "value": "1767225600250" })),
        (Filter::lte("p", 1), "p", "LTE", json!({ "value": "1" })),
        (Filter::gt("p", 1), "p", "GT", json!({ "value": "1" })),
        (Filter::gte("p", 1), "p", "GTE", json!({ "value": "1" })),
        (Filter::between("p", 1, 2), "p", "BETWEEN", json!({ "value": "1", "highValue": "2" })),
        (Filter::is_in("hs_label", ["Rush"]), "hs_label", "IN", json!({ "values": ["rush"] })),
        (Filter::not_in("p", [FeeType::Fixed]), "p", "NOT_IN", json!({ "values": ["FIXED"] })),
        (Filter::has_property("p"), "p", "HAS_PROPERTY", json!({})),
        (Filter::not_has_property("p"), "p", "NOT_HAS_PROPERTY", json!({})),
        (Filter::contains_token("p", "a*"), "p", "CONTAINS_TOKEN", json!({ "value": "a*" })),
        (Filter::not_contains_token("p", "a"), "p", "NOT_CONTAINS_TOKEN", json!({ "value": "a" })),
        (
            Filter::associated_with(&ObjectRef::quote("7")),
            "associations.quote",
            "EQ",
            json!({ "value": "7" }),
        ),
    ] {
        client(&server).fees().search().filter(filter).await.unwrap();
        (expected["propertyName"], expected["operator"]) = (name.into(), operator.into());
        assert_eq!(
            bodies(&server).await.pop().unwrap()["filterGroups"],
            json!([{ "filters": [expected] }])
        );
    }
}

#[tokio::test]
async fn a_search_over_a_limit_is_not_sent() {
    let server = serve([hits(0, &[], None)]).await;
    let search = || client(&server).fees().search();
    for (refused, cause) in [
        (grouped(search(), &[1; 6]), "5 filter groups"),
        (grouped(search(), &[7]), "6 filters in a group"),
        (grouped(search(), &[6, 6, 6, 1]), "18 filters in all"),
        (
            search().filter(Filter::is_in("p", 0..120)),
            "100 values in an IN or NOT_IN list, not 120",
        ),
        (grouped(search(), &[1]).or(Filter::not_in("p", 0..101)), "list, not 101"),
        (search().limit(201), "not 201"),
    ] {
        assert!(refused.await.unwrap_err().to_string().contains(cause));
    }
    grouped(search(), &[6, 6, 4, 1]).or(Filter::is_in("p", 0..100)).await.unwrap();
    assert_eq!(bodies(&server).await.len(), 1);
}

#[tokio::test]
async fn a_stream_in_falling_order_of_id_bounds_every_group() {
    let server = serve([hits(3, &[9, 8], Some("2")), hits(1, &[7], None)]).await;
    let search = grouped(client(&server).fees().search(), &[1, 5])
        .sort("hs_object_id", Direction::Descending);
    assert_eq!(ids_of(&search.limit(2).stream().try_into_vec().await.unwrap()), ["9", "8", "7"]);

    let groups = &bodies(&server).await[1]["filterGroups"];
    let bound = json!({ "propertyName": "hs_object_id", "operator": "LT", "value": "8" });
    assert_eq!([&groups[0]["filters"][1], &groups[1]["filters"][5]], [&bound, &bound]);
}

#[tokio::test]
async fn a_stream_that_cannot_pass_the_cap_gives_all_before_it_and_then_says_so() {
    let by_value = |search: Search| search.sort("hs_value", Direction::Ascending);
    let by_id = |search: Search| search.sort("hs_object_id", Direction::Ascending);
    let setups: [&dyn Fn(Search) -> Search; 3] =
        [&by_value, &|search| grouped(by_id(search), &[6]), &|search| {
            by_id(search).query("x".repeat(2_800))
        }];
    for set_up in setups {
        let server = serve([hits(10_001, &[1], None)]).await;
        let mut stream =
            set_up(client(&server).fees().search()).after(Cursor::new("9999")).stream();
        assert!(stream.try_next().await.unwrap().is_some());
        let error = stream.try_next().await.unwrap_err();
        assert!(error.is_invalid_input() && error.to_string().contains("only 10,000 results"));
        assert_eq!(Vec::from_iter(bodies(&server).await.iter().map(|body| &body["limit"])), [1]);
    }
}

#[tokio::test]
async fn exactly_ten_thousand_matches_end_without_an_error() {
    let server = serve([hits(10_000, &[1], Some("10000"))]).await;
    let stream = client(&server).fees().search().after(Cursor::new("9999")).stream();
    assert_eq!(stream.try_into_vec().await.unwrap().len(), 1);
}

#[tokio::test]
async fn a_server_that_ignores_the_bound_is_not_followed_for_ever() {
    let server = serve([hits(9, &[1], Some("1"))]).await;
    let error = client(&server).fees().search().stream().try_into_vec().await.unwrap_err();
    assert!(error.to_string().contains("repeated a cursor"));
}

#[tokio::test]
async fn any_number_of_properties_leaves_room_to_go_by_id() {
    let server = serve([hits(2, &[4], Some("1")), hits(1, &[7], None)]).await;
    let names = (0..400).map(|number| format!("custom_property_{number}"));
    let search = client(&server).fees().search().properties(names);
    assert_eq!(ids_of(&search.stream().try_into_vec().await.unwrap()), ["4", "7"]);

    let second = bodies(&server).await.remove(1);
    assert_eq!(second["filterGroups"][0]["filters"][0]["value"], "4");
    assert_eq!(second["properties"].as_array().unwrap().len(), 403);
}

#[tokio::test]
async fn an_association_filter_names_the_type_in_the_singular() {
    let server = serve([hits(0, &[], None)]).await;
    for (given, singular) in [
        ("invoices", "invoice"),
        ("quote", "quote"),
        ("line_items", "line_item"),
        ("companies", "company"),
        ("taxes", "tax"),
    ] {
        let filter = Filter::associated_with(&ObjectRef::new(given.into(), "7"));
        client(&server).fees().search().filter(filter).await.unwrap();
        let sent = bodies(&server).await.pop().unwrap();
        let name = &sent["filterGroups"][0]["filters"][0]["propertyName"];
        assert_eq!(*name, format!("associations.{singular}"));
    }
}

//! Streams of pages, and resuming from their cursors.

use feekit::hubspot::{Direction, ObjectRef};
use serde_json::{Value, json};

use super::search::hits;
use super::{answer, bodies, client, ids_of};
use crate::support::{serve, targets};

fn bound(body: &Value) -> &Value {
    &body["filterGroups"][0]["filters"][0]["value"]
}

#[tokio::test]
async fn a_list_gives_its_pages_without_the_empty_pages() {
    let pages = [hits(3, &[1, 2], Some("a")), hits(3, &[], Some("b")), hits(3, &[3], None)];
    let server = serve(pages).await;
    let pages = client(&server).fees().list().limit(2).pages().try_into_vec().await.unwrap();
    let seen = pages.iter().map(|page| (ids_of(&page.items), page.next.clone()));
    assert_eq!(Vec::from_iter(seen), [(vec!["1", "2"], Some("a".into())), (vec!["3"], None)]);
    assert!(targets(&server).await[2].ends_with("&limit=2&after=b"));
}

#[tokio::test]
async fn associations_give_their_pages() {
    let first = json!({ "results": [{ "toObjectId": 1 }], "paging": { "next": { "after": "a" } } });
    let last = json!({ "results": [{ "toObjectId": 2 }] });
    let server = serve([answer(200, first), answer(200, last)]).await;
    let list = client(&server).associations().list_fees(&ObjectRef::quote("7"));
    let pages = list.pages().try_into_vec().await.unwrap();
    assert_eq!(Vec::from_iter(pages.iter().map(|page| page.items[0].id.as_str())), ["1", "2"]);
    assert!(targets(&server).await[1].ends_with("/quotes/7/associations/fees?limit=500&after=a"));
}

#[tokio::test]
async fn a_search_that_goes_by_id_resumes_by_id() {
    let pages = [hits(5, &[3, 4], Some("2")), hits(3, &[], Some("2")), hits(3, &[8, 9], Some("4"))];
    let server = serve(pages).await;
    let search = || client(&server).fees().search().limit(2);
    let mut page = search().pages().try_next().await.unwrap().unwrap();
    for _ in 0..3 {
        let stored = page.next.unwrap().to_string();
        page = search().after(stored.into()).await.unwrap();
    }

    let sent = bodies(&server).await;
    let places = sent.iter().map(|body| json!([bound(body), body["after"]]));
    assert_eq!(
        Value::from_iter(places),
        json!([[null, null], ["4", null], ["4", "2"], ["9", null]])
    );
    assert!(sent.iter().all(|body| body["sorts"][0]["propertyName"] == "hs_object_id"));

    let other = search().sort("hs_value", Direction::Ascending).after(page.next.unwrap());
    assert_eq!(other.await.unwrap_err().to_string(), "the cursor is from another search");
}

#[tokio::test]
async fn a_search_in_another_order_gives_hubspots_own_cursors() {
    let server = serve([hits(2, &[9], Some("1")), hits(2, &[3], None)]).await;
    let search = client(&server).fees().search().sort("hs_value", Direction::Descending);
    let pages = search.pages().try_into_vec().await.unwrap();
    assert_eq!(pages[0].next, Some("1".into()));
    let second = bodies(&server).await.remove(1);
    assert_eq!(json!([bound(&second), second["after"]]), json!([null, "1"]));
}

//! Streams of pages, in either direction.

use feekit::justifi::{FeeConfiguration, Page};
use wiremock::ResponseTemplate;

use super::{fees, record};
use crate::support::{reply, serve, targets};

fn page_between(previous: Option<&str>, ids: [&str; 2], next: Option<&str>) -> ResponseTemplate {
    let info = serde_json::json!({
        "has_previous": previous.is_some(), "start_cursor": previous,
        "has_next": next.is_some(), "end_cursor": next,
    });
    let records = ids.map(|id| record(id, "2026-01-01")).join(",");
    reply(200, format!(r#"{{"data":[{records}],"page_info":{info}}}"#))
}

fn ids(pages: &[Page<FeeConfiguration>]) -> Vec<Vec<&str>> {
    pages.iter().map(|page| page.items.iter().map(|item| item.id.as_str()).collect()).collect()
}

#[tokio::test]
async fn pages_follow_the_last_direction_given_and_keep_the_lists_order() {
    let first = || page_between(None, ["a", "b"], Some("after-b"));
    let last = || page_between(Some("before-c"), ["c", "d"], None);
    let server = serve([last(), first(), first(), last()]).await;
    let list = || fees(&server).list();

    let backward = list().after("x".into()).before("y".into()).pages();
    assert_eq!(ids(&backward.try_into_vec().await.unwrap()), [["c", "d"], ["a", "b"]]);
    let forward = list().before("y".into()).after("x".into()).pages();
    assert_eq!(ids(&forward.try_into_vec().await.unwrap()), [["a", "b"], ["c", "d"]]);

    let targets = targets(&server).await;
    assert_eq!(
        Vec::from_iter(targets.iter().map(|target| target.split_once('?').unwrap().1)),
        ["before_cursor=y", "before_cursor=before-c", "after_cursor=x", "after_cursor=after-b"]
    );
}

#[tokio::test]
async fn a_record_that_cannot_be_read_fails_its_page_unless_the_caller_skips_it() {
    let odd = record("odd", "2026-01-01").replace("1.250", "5.551115123125783E-17");
    let mixed = || super::page(&[record("a", "2026-01-01"), odd.clone()], Some("b"));
    let server = serve([mixed(), mixed(), super::page(std::slice::from_ref(&odd), None)]).await;

    let error = fees(&server).list().await.unwrap_err();
    assert_eq!(error.json_path(), Some("data[1].variable_rate"));
    let pages = fees(&server).list().skip_unreadable().pages().try_into_vec().await.unwrap();
    assert_eq!(ids(&pages), [vec!["a"], vec![]]);
    assert!(pages.iter().all(|page| page.skipped == [odd.as_str()]));
}

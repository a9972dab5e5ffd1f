//! Pages and streams.

use feekit::ErrorKind;
use futures_util::StreamExt;
use wiremock::{Mock, MockServer, Request, ResponseTemplate, matchers};

use super::{builder, client};
use crate::support::{received, reply, serve, status, targets};

fn page(ids: &[u32], next: Option<&str>) -> ResponseTemplate {
    let fee = |id| serde_json::json!({"id": id, "attributes": {"name": "Custody"}});
    let data: Vec<_> = ids.iter().map(fee).collect();
    let body =
        serde_json::json!({"data": data, "links": {"next": next}, "meta": {"page": {"total": 9}}});
    reply(200, body.to_string())
}

/// Each id that a stream yields, and the kind of the error that ends it.
async fn drain(server: &MockServer) -> Vec<Result<String, ErrorKind>> {
    let fees = client(server).fees().list().stream();
    fees.map(|fee| fee.map(|fee| fee.id.to_string()).map_err(|e| e.kind())).collect().await
}

#[tokio::test]
async fn a_stream_passes_empty_pages_and_carries_its_parameters() {
    let server = serve([
        page(&[1, 2], Some("/public/billing/fees?page[limit]=25&page[after]=2")),
        page(&[], Some("/v1/fees?page%5Bcursor%5D=a%2Bb&include=other")),
        page(&[3], None),
    ])
    .await;
    let client = builder(&format!("{}/s/job/api/", server.uri())).build().unwrap();
    let fees = client.fees().list_with_schedules().limit(2).stream().try_into_vec().await.unwrap();

    assert_eq!(fees.iter().map(|fee| fee.id.as_str()).collect::<Vec<_>>(), ["1", "2", "3"]);
    let first = "/s/job/api/v1/fees?page[limit]=2&include=fee_schedules";
    let later = [format!("{first}&page[after]=2"), format!("{first}&page[cursor]=a%2Bb")];
    assert_eq!(targets(&server).await, [first, &later[0], &later[1]]);
}

#[tokio::test]
async fn a_stream_fetches_a_page_only_when_it_is_needed() {
    let server = serve([page(&[1, 2], Some("?page[after]=2")), page(&[3], None)]).await;
    let mut fees = client(&server).fees().list().stream();
    for requests in [1, 1, 2] {
        fees.try_next().await.unwrap().unwrap();
        assert_eq!(received(&server).await.len(), requests);
    }
    assert_eq!(fees.try_next().await.unwrap(), None);
    assert_eq!(fees.try_next().await.unwrap(), None);
}

#[tokio::test]
async fn a_page_can_be_resumed_from_its_cursor() {
    let server = serve([page(&[1], Some("/v1/fees?page[after]=1")), page(&[2], None)]).await;
    let fees = client(&server).fees();
    let first = fees.list().await.unwrap();
    assert_eq!(first.total, Some(9));
    let rest = fees.list().after(first.next.unwrap()).pages().try_into_vec().await.unwrap();
    assert_eq!((rest.len(), rest[0].items[0].id.as_str()), (1, "2"));
    assert_eq!(targets(&server).await[1], "/v1/fees?page[limit]=500&page[after]=1");
}

#[tokio::test]
async fn a_stuck_cursor_ends_in_an_error_without_repeating_items() {
    let server = serve([page(&[1], Some("?page[after]=1"))]).await;
    assert_eq!(drain(&server).await, [Ok("1".into()), Err(ErrorKind::Unreadable)]);
}

#[tokio::test]
async fn a_cycle_of_cursors_ends_in_an_error() {
    let (a, b) = (Some("?page[after]=a"), Some("?page[after]=b"));
    let server = serve([page(&[1], a), page(&[2], b), page(&[1], a)]).await;
    assert_eq!(drain(&server).await, [Ok("1".into()), Ok("2".into()), Err(ErrorKind::Unreadable)]);
}

#[tokio::test]
async fn endless_empty_pages_end_in_an_error() {
    let server = MockServer::builder().start().await;
    let onward = |request: &Request| {
        let after = request.url.query_pairs().find(|(name, _)| name == "page[after]");
        let after: u32 = after.map_or(0, |(_, value)| value.parse().unwrap());
        page(&[], Some(&format!("?page[after]={}", after + 1)))
    };
    Mock::given(matchers::any()).respond_with(onward).expect(1_000).mount(&server).await;
    assert_eq!(drain(&server).await, [Err(ErrorKind::Unreadable)]);
}

#[tokio::test]
async fn a_failed_page_ends_the_stream() {
    let server = serve([page(&[1], Some("?page[after]=1")), status(403)]).await;
    assert_eq!(drain(&server).await, [Ok("1".into()), Err(ErrorKind::Refused)]);
}

#[tokio::test]
async fn a_link_to_another_host_is_not_followed_there() {
    let other = serve([page(&[666], None)]).await;
    let link = format!("{}/v1/fees?page[after]=1", other.uri());
    let server = serve([page(&[1], Some(&link)), page(&[2], None)]).await;
    assert_eq!(drain(&server).await, [Ok("1".into()), Ok("2".into())]);
    assert!(received(&other).await.is_empty());
}

#[tokio::test]
async fn a_link_without_a_cursor_does_not_pass_for_the_last_page() {
    let server = serve([page(&[1], Some("/v1/fees/next"))]).await;
    let error = client(&server).fees().list().await.unwrap_err();
    assert_eq!(error.json_path(), Some("links.next"));
}

#[tokio::test]
async fn a_list_of_related_resources_pages_as_any_other_list() {
    let link = "/v1/fees/4/fee_schedules?page[limit]=1&page[after]=1";
    let server = serve([page(&[1], Some(link)), page(&[2], None)]).await;
    let schedules = || client(&server).fees().schedules(&"4".into());

    assert!(schedules().limit(501).await.unwrap_err().is_invalid_input());
    let pages = schedules().limit(1).pages().try_into_vec().await.unwrap();
    assert_eq!(Vec::from_iter(pages.iter().map(|page| page.items[0].id.as_str())), ["1", "2"]);
    assert_eq!(targets(&server).await, ["/v1/fees/4/fee_schedules?page[limit]=1", link]);
}

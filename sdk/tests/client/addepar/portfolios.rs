//! Billable portfolios and users: what is checked before sending, and what is read.

use feekit::addepar::*;

use super::client;
use crate::support::{received, reply, serve, status};

#[tokio::test]
async fn an_id_that_is_not_a_plain_number_or_a_batch_out_of_range_is_not_sent() {
    let server = serve([status(200)]).await;
    let portfolios = client(&server).billable_portfolios();
    let (id, schedule) = (BillablePortfolioId::new("5"), FeeScheduleId::new("9"));
    let of = |owner: PortfolioOwner| NewBillablePortfolio::new(owner, schedule.clone());
    let paid_out = of(EntityId::new("1").into()).with_payout_rule_id("-1".into());
    for (error, cause) in [
        (portfolios.create(&of(EntityId::new("07").into())).await.err(), "entity_id must be"),
        (portfolios.create(&of(GroupId::new("+7").into())).await.err(), "group_id must be"),
        (portfolios.create(&paid_out).await.err(), "payout_rule_id must be"),
        (portfolios.assign_schedule(&id, &"nine".into()).await.err(), "schedule_id must be"),
        (
            portfolios.assign_schedules(&[(id.clone(), "".into())]).await.err(),
            "schedule_id must be",
        ),
        (portfolios.assign_schedules(&[]).await.err(), "1 to 500 billable_portfolios, not 0"),
        (portfolios.archive_many(&vec![id.clone(); 501]).await.err(), "not 501"),
    ] {
        let error = error.unwrap();
        assert!(error.is_invalid_input() && error.to_string().contains(cause), "{error}");
    }
    assert!(received(&server).await.is_empty());
}

#[tokio::test]
async fn a_portfolio_is_read_with_nulls_and_unknown_fields_and_survives_serde() {
    let body = r#"{"data":{"id":"5","relationships":{"fee_schedules":{}},"attributes":
        {"entity_id":null,"group_id":12,"schedule_id":"9","is_archived":false,"tag":1.50}}}"#;
    let server = serve([reply(200, body)]).await;
    let mut portfolio = client(&server).billable_portfolios().get(&"5".into()).await.unwrap();
    assert_eq!(portfolio.owner(), Some(PortfolioOwner::Group("12".into())));
    assert_eq!(portfolio.attributes.schedule_id, Some("9".into()));
    assert_eq!(portfolio.attributes.other.get("tag"), Some("1.50"));
    let text = serde_json::to_string(&portfolio).unwrap();
    assert_eq!(serde_json::from_str::<BillablePortfolio>(&text).unwrap(), portfolio);

    portfolio.attributes.entity_id = Some("3".into());
    assert_eq!(portfolio.owner(), None);
}

#[tokio::test]
async fn a_user_is_read_with_its_permissions_and_survives_serde() {
    let body = r#"{"data":{"id":"8","attributes":{"first_name":"Ops"},"relationships":{
        "permissioned_entities":{"data":[{"type":"entities","id":31}]},
        "permissioned_groups":{"data":[{"type":"groups","id":"4"}]},"assigned_role":{"data":null}}}}"#;
    let server = serve([reply(200, body)]).await;
    let user = client(&server).current_user().await.unwrap();
    assert_eq!(user.permissioned_entity_ids, [EntityId::new("31")]);
    assert_eq!(user.permissioned_group_ids, [GroupId::new("4")]);
    assert_eq!(user.attributes.other.get("first_name"), Some(r#""Ops""#));
    let text = serde_json::to_string(&user).unwrap();
    assert_eq!(serde_json::from_str::<User>(&text).unwrap(), user);
}

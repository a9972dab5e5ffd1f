//! The calls on billable portfolios.

use feekit::addepar::{
    BillablePortfolioId, BillablePortfolios, EntityId, GroupId, NewBillablePortfolio,
};

use super::ids;
use crate::sdk_side::Stub;

pub(super) async fn call(stub: &Stub, portfolios: &BillablePortfolios) {
    let (id, created) = (BillablePortfolioId::new("61"), BillablePortfolioId::new("63"));
    let entity = NewBillablePortfolio::new(EntityId::new("503"), "41".into());
    match stub.name.as_str() {
        "create_portfolio_of_entity" => {
            assert_eq!(portfolios.create(&entity).await.unwrap(), created)
        }
        "create_portfolio_of_group" => {
            let group = NewBillablePortfolio::new(GroupId::new("71"), "41".into());
            assert_eq!(portfolios.create(&group).await.unwrap(), created);
        }
        "create_portfolios" => {
            assert_eq!(portfolios.create_many(&[entity]).await.unwrap(), [created])
        }
        "get_portfolio" => {
            let portfolio = portfolios.get(&id).await.unwrap();
            assert_eq!(portfolio.owner(), Some(EntityId::new("501").into()));
            let read = portfolio.attributes;
            assert_eq!((read.schedule_id, read.is_archived), (Some("41".into()), Some(false)));
            assert_eq!(read.last_modified, "2025-05-05T09:00:00Z".parse().ok());
        }
        "assign_portfolio" => portfolios.assign_schedule(&id, &"42".into()).await.unwrap(),
        "assign_portfolios" => {
            let moves = ["61", "62"].map(|id| (id.into(), "42".into()));
            portfolios.assign_schedules(&moves).await.unwrap();
        }
        "archive_portfolio" => portfolios.archive(&id).await.unwrap(),
        "archive_portfolios" => portfolios.archive_many(&ids(&[61, 62])).await.unwrap(),
        other => panic!("no SDK call stands for {other}"),
    }
}

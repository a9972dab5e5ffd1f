//! The SDK calls for the examples about quotes, invoices and what is on them.

use feekit::hubspot::{
    AssociationType, Charge, Client, Link, NewDiscount, NewLineItem, NewQuote, ObjectId,
    ObjectType, QuoteStatus, QuoteUpdate, is_quote_locked,
};

use super::assert_read;
use crate::sdk_side::Stub;

pub(super) async fn call(stub: &Stub, client: &Client) {
    let (quotes, id) = (client.quotes(), ObjectId::new("9001"));
    match stub.name.as_str() {
        "create_quote" => {
            let quote = NewQuote::new("Studio fit-out", "2027-01-01T00:00:00Z".parse().unwrap());
            assert_read(stub, "", &quotes.create(&quote.with_template("888888")).await.unwrap());
        }
        "publish_quote" => quotes.set_status(&id, QuoteStatus::ApprovalNotNeeded).await.unwrap(),
        "edit_published_quote" => {
            let rename = QuoteUpdate::new(id).with_property("hs_title", "Studio refit");
            assert!(is_quote_locked(&quotes.update(&rename).await.unwrap_err()));
        }
        "create_line_item" => {
            let item = NewLineItem::new("Workbench", 2450.into()).with_quantity(2);
            let created = client.line_items().create(&item.with_quote("123456")).await;
            assert_read(stub, "", &created.unwrap());
        }
        "create_discount" => {
            let discount =
                NewDiscount::new("Trade discount", Charge::Percent("10".parse().unwrap()));
            let created = client.discounts().create(&discount.with_invoice("654321")).await;
            assert_read(stub, "", &created.unwrap());
        }
        "get_invoice_totals" => {
            let totals = client.invoices().get(&"9100".into()).await.unwrap().totals().unwrap();
            assert_read(stub, "/properties/hs_fees_total", &totals.fees.to_string());
            assert_read(stub, "/properties/hs_amount_billed", &totals.amount_billed.to_string());
        }
        other => panic!("no SDK call stands for {other}"),
    }
}

pub(super) async fn call_batch(stub: &Stub, client: &Client) {
    let (associations, fee, quote) = (client.associations(), ObjectType::Fee, ObjectType::Quote);
    if stub.name == "associate_batch" {
        let links = [Link::new("7001".into(), "123456".into(), AssociationType::FEE_TO_QUOTE)];
        let outcome = associations.create_many(&fee, &quote, &links).await.unwrap();
        assert_eq!(outcome.into_complete().unwrap(), links);
    } else {
        let ids = ["123456", "777777"].map(ObjectId::new);
        let found = associations.list_many(&quote, &fee, &ids).await.unwrap();
        assert_eq!(found[&ids[0]][0].id.as_str(), "7001");
        assert_eq!(found[&ids[1]].len(), 0);
    }
}

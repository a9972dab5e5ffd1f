//! Line items, discounts, taxes and plain objects, and the operations that every type shares.

use feekit::hubspot::{
    BatchFailure, BatchOutcome, Charge, Discount, DiscountUpdate, Fee, FeeId, Fees, Filter,
    InvoiceUpdate, LineItem, LineItemUpdate, NewDiscount, NewInvoice, NewLineItem, NewObject,
    NewQuote, NewTax, ObjectId, ObjectRef, ObjectType, ObjectUpdate, QuoteUpdate, Record, Records,
    Tax, TaxUpdate, property,
};
use feekit::{DateTime, Error};
use serde_json::json;

use super::{
    answer, batch, bodies, client, inline_link, not_found, number, record, routes, stored,
};
use crate::support::{serve, status, targets};

fn percent(text: &str) -> Charge {
    Charge::Percent(text.parse().unwrap())
}

#[tokio::test]
async fn each_part_of_a_bill_is_sent_with_its_own_association_types() {
    let server = serve([answer(201, record(1))]).await;
    let client = client(&server);
    let line = NewLineItem::new("Cable", number("0.123456")).with_quantity(number("2.5"));
    client.line_items().create(&line.with_quote("7").with_invoice("8")).await.unwrap();
    let discount = NewDiscount::new("Loyalty", Charge::Fixed(number("668.50")));
    client.discounts().create(&discount.with_quote("7").with_invoice("8")).await.unwrap();
    let tax = NewTax::new("VAT", percent("20.0000"));
    client.taxes().create(&tax.with_quote("7").with_invoice("8")).await.unwrap();

    let expected = [
        (json!({ "name": "Cable", "price": "0.123456", "quantity": "2.5" }), 68, 410),
        (
            json!({ "hs_label": "Loyalty", "hs_type": "FIXED", "hs_value": "668.50", "hs_duration": "ONCE" }),
            361,
            412,
        ),
        (json!({ "hs_label": "VAT", "hs_type": "PERCENT", "hs_value": "20.0000" }), 365, 416),
    ];
    let expected = expected.map(|(properties, to_quote, to_invoice)| {
        let links = [inline_link("7", to_quote), inline_link("8", to_invoice)];
        json!({ "properties": properties, "associations": links })
    });
    assert_eq!(bodies(&server).await, expected);
    let paths = ["line_items", "discounts", "taxes"].map(|to| format!("POST /crm/v3/objects/{to}"));
    assert_eq!(routes(&server).await, paths);
}

#[test]
fn a_new_line_has_one_unit_and_only_its_last_discount() {
    let sent = |line| serde_json::to_value::<NewLineItem>(line).unwrap()["properties"].take();
    let (desk, amount) = (NewLineItem::new("Desk", number("400")), Charge::Fixed(number("9.90")));
    assert_eq!(
        sent(desk.clone().with_discount(amount).with_discount(percent("5"))),
        json!({ "name": "Desk", "price": "400", "quantity": "1", "hs_discount_percentage": "5" })
    );
    assert_eq!(
        sent(desk.with_discount(percent("5")).with_discount(amount)),
        json!({ "name": "Desk", "price": "400", "quantity": "1", "discount": "9.90" })
    );
}

#[tokio::test]
async fn a_line_item_brings_its_exact_numbers_or_names_the_missing_property() {
    let properties = json!({ "name": "Cable", "quantity": "4", "price": "0.123456", "amount": "0.44", "discount": "0.01", "hs_discount_percentage": "10" });
    let server = serve([answer(200, super::record_with(properties.clone()))]).await;
    let line = client(&server).line_items().get(&"1".into()).await.unwrap();

    let target = targets(&server).await.remove(0);
    assert!(properties.as_object().unwrap().keys().all(|name| target.contains(name)), "{target}");
    assert_eq!((line.name(), line.discount().unwrap()), (Some("Cable"), Some(percent("10"))));
    let numbers = [line.quantity(), line.price(), line.amount()].map(Result::unwrap);
    assert_eq!(numbers, ["4", "0.123456", "0.44"].map(number));

    let fixed: LineItem = stored(json!({ "discount": "5", "hs_discount_percentage": "0" }));
    assert_eq!(fixed.discount().unwrap(), Some(Charge::Fixed(number("5"))));
    assert_eq!(fixed.amount().unwrap_err().json_path(), Some("properties.amount"));
    assert_eq!(stored::<LineItem>(json!({})).discount().unwrap(), None);
}

#[test]
fn a_discount_and_a_tax_read_as_a_fee_does() {
    let properties = json!({ "hs_label": "Spring", "hs_type": "PERCENT", "hs_value": "20.0000" });
    let (discount, tax): (Discount, Tax) = (stored(properties.clone()), stored(properties));
    assert_eq!((discount.label(), discount.charge().unwrap()), (Some("Spring"), percent("20")));
    assert_eq!((tax.label(), tax.charge().unwrap()), (Some("Spring"), percent("20")));
}

#[tokio::test]
async fn a_plain_object_asks_only_for_what_was_named_and_its_type_stays_in_its_segment() {
    let server = serve([answer(200, record(1))]).await;
    let (client, id) = (client(&server), ObjectId::new("1"));
    client.objects("2-3465404").get(&id).await.unwrap();
    client.objects(ObjectType::Deal).get(&id).properties(["dealname"]).await.unwrap();
    client.objects("a/../b?c").get(&id).await.unwrap();
    for name in ["", ".."] {
        assert!(client.objects(name).get(&id).await.unwrap_err().is_invalid_input());
    }
    assert_eq!(
        targets(&server).await,
        [
            "/crm/v3/objects/2-3465404/1",
            "/crm/v3/objects/deals/1?properties=dealname",
            "/crm/v3/objects/a%2F..%2Fb%3Fc/1"
        ]
    );
}

#[tokio::test]
async fn a_search_of_any_type_streams_by_id() {
    let first =
        json!({ "total": 2, "results": [record(5)], "paging": { "next": { "after": "1" } } });
    let last = json!({ "total": 1, "results": [record(6)] });
    let server = serve([answer(200, first), answer(200, last)]).await;
    let on_quote = Filter::associated_with(&ObjectRef::quote("7"));
    let search = client(&server).objects(ObjectType::LineItem).search().filter(on_quote);
    assert_eq!(search.limit(1).stream().try_into_vec().await.unwrap().len(), 2);

    let filters = json!([
        { "propertyName": "associations.quote", "operator": "EQ", "value": "7" },
        { "propertyName": "hs_object_id", "operator": "GT", "value": "5" },
    ]);
    let sorts = json!([{ "propertyName": "hs_object_id", "direction": "ASCENDING" }]);
    let expected = json!({ "filterGroups": [{ "filters": filters }], "sorts": sorts, "properties": [], "limit": 1 });
    assert_eq!(bodies(&server).await[1], expected);
    assert_eq!(routes(&server).await[1], "POST /crm/v3/objects/line_items/search");
}

#[test]
fn a_list_of_titles_is_searched_in_lower_case() {
    let filter = serde_json::to_value(Filter::is_in(property::TITLE, ["Fit-Out"])).unwrap();
    assert_eq!(filter["values"], json!(["fit-out"]));
}

#[tokio::test]
async fn a_batch_of_any_type_keeps_its_successes_beside_its_failures() {
    let server = serve([batch(207, [1], not_found("2"))]).await;
    let ids = [ObjectId::new("1"), ObjectId::new("2")];
    let outcome = client(&server).taxes().get_many(&ids).await.unwrap();
    assert_eq!(outcome.get(&ids[0]).unwrap().label(), Some("Fee 1"));
    assert_eq!(outcome.failures()[0].ids, ids[1..]);
    assert_eq!(outcome.into_complete().unwrap_err().outcome.successes().len(), 1);
    assert_eq!(routes(&server).await, ["POST /crm/v3/objects/taxes/batch/read"]);
}

/// The attempts that each operation made, and whether it may have been applied.
async fn attempts<R: Record>(
    records: Records<R>,
    new: R::New,
    update: R::Update,
) -> Vec<(u32, bool)> {
    let id = R::Id::from("1".to_owned());
    let errors = [
        records.create(&new).await.err(),
        records.create_many(&[new]).await.err(),
        records.update(&update).await.err(),
        records.archive(&id).await.err(),
        records.get(&id).await.err(),
        records.list().await.err(),
        records.search().await.err(),
        records.property_definitions().await.err(),
        records.property_definition("name").await.err(),
    ];
    let summary = |error: Error| (error.attempts(), error.may_have_been_applied());
    errors.into_iter().map(Option::unwrap).map(summary).collect()
}

#[tokio::test]
async fn no_create_of_any_type_is_repeated_after_a_server_error() {
    let server = serve([status(502)]).await;
    let client = client(&server);
    let id = || ObjectId::new("1");
    let expected = [vec![(1, true); 2], vec![(4, true); 2], vec![(4, false); 5]].concat();
    for found in [
        attempts(
            client.quotes(),
            NewQuote::new("Fit-out", DateTime::UNIX_EPOCH),
            QuoteUpdate::new(id()).without_property("a"),
        )
        .await,
        attempts(
            client.invoices(),
            NewInvoice::new("USD"),
            InvoiceUpdate::new(id()).without_property("a"),
        )
        .await,
        attempts(
            client.line_items(),
            NewLineItem::new("Desk", number("1")),
            LineItemUpdate::new(id()).without_property("a"),
        )
        .await,
        attempts(
            client.discounts(),
            NewDiscount::new("Loyalty", percent("1")),
            DiscountUpdate::new(id()).with_label("New"),
        )
        .await,
        attempts(
            client.taxes(),
            NewTax::new("VAT", percent("1")),
            TaxUpdate::new(id()).with_charge(percent("2")),
        )
        .await,
        attempts(
            client.objects("companies"),
            NewObject::new(),
            ObjectUpdate::new(id()).without_property("a"),
        )
        .await,
    ] {
        assert_eq!(found, expected);
    }
}

/// A default type parameter does not guide inference, so these depend on which impls exist.
#[test]
fn the_batch_types_mean_fees_when_no_type_is_named() {
    let _: fn(Fees) -> Records<Fee> = std::convert::identity;
    assert!(BatchOutcome::default().get(&"1".into()).is_none());
    assert!(BatchOutcome::new(Vec::new(), Vec::new()).is_complete());
    let mut failure = BatchFailure::default();
    failure.ids.push("1".into());
    assert_eq!(failure.ids.first().map(FeeId::as_str), Some("1"));
    assert!(!BatchFailure::default().is_not_found());
}

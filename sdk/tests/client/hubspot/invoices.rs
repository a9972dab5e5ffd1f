//! Invoices and their totals.

use feekit::hubspot::{Invoice, InvoiceStatus, InvoiceTotals, NewInvoice};
use serde_json::{Value, json};

use super::{answer, bodies, client, inline_link, number, record_with, routes, stored};
use crate::support::{serve, status, targets};

/// The figures of a real invoice that an integrator published, with a 4% fee and no tax.
fn reported() -> Value {
    json!({
        "hs_subtotal": "6149.00",
        "hs_order_level_discounts_total": "668.50",
        "hs_fees_total": "219.22",
        "hs_taxes_total": null,
        "hs_amount_billed": "5699.72",
        "hs_balance_due": "5699.72",
    })
}

#[tokio::test]
async fn a_create_sends_the_currency_and_hubspots_association_types() {
    let server = serve([answer(201, record_with(json!({})))]).await;
    let invoice = NewInvoice::new("USD").with_due_date("2027-01-01T00:00:00Z".parse().unwrap());
    client(&server).invoices().create(&invoice.with_contact("7").with_deal("8")).await.unwrap();

    let properties = json!({ "hs_currency": "USD", "hs_due_date": "1798761600000" });
    let links = [inline_link("7", 177), inline_link("8", 175)];
    assert_eq!(routes(&server).await, ["POST /crm/v3/objects/invoices"]);
    assert_eq!(bodies(&server).await, [json!({ "properties": properties, "associations": links })]);
}

#[tokio::test]
async fn a_get_asks_for_each_total_and_reads_it_into_its_own_field() {
    let properties = json!({
        "hs_invoice_status": "open",
        "hs_currency": "USD",
        "hs_invoice_date": "2027-01-01T00:00:00Z",
        "hs_due_date": "2027-01-02T00:00:00Z",
        "hs_subtotal": "1.10",
        "hs_order_level_discounts_total": "3.30",
        "hs_fees_total": "4.40",
        "hs_taxes_total": "5.50",
        "hs_amount_billed": "12345678901234567890.66",
        "hs_amount_paid": "7.70",
        "hs_balance_due": "8.80",
    });
    let server = serve([answer(200, record_with(properties.clone()))]).await;
    let invoice = client(&server).invoices().get(&"1".into()).await.unwrap();

    let target = targets(&server).await.remove(0);
    assert!(properties.as_object().unwrap().keys().all(|name| target.contains(name)), "{target}");
    assert_eq!((invoice.status(), invoice.currency()), (Some(InvoiceStatus::Open), Some("USD")));
    let dates = [invoice.issued_at(), invoice.due_at()].map(|at| at.unwrap().unwrap().timestamp());
    assert_eq!(dates, [1_798_761_600, 1_798_848_000]);

    let totals = invoice.totals().unwrap();
    let expected = json!({
        "subtotal": "1.10",
        "order_discounts": "3.30",
        "fees": "4.40",
        "taxes": "5.50",
        "amount_billed": "12345678901234567890.66",
        "amount_paid": "7.70",
        "balance_due": "8.80",
    });
    assert_eq!(serde_json::to_value(totals).unwrap(), expected);
    assert_eq!(serde_json::from_str::<InvoiceTotals>(&expected.to_string()).unwrap(), totals);
}

#[test]
fn a_total_of_which_there_is_none_is_zero() {
    let totals = stored::<Invoice>(reported()).totals().unwrap();
    assert!(totals.taxes.is_zero() && totals.amount_paid.is_zero());
    assert_eq!(totals.subtotal - totals.order_discounts + totals.fees, number("5699.72"));
}

#[test]
fn a_bill_that_is_missing_or_malformed_is_never_taken_for_zero() {
    for (name, value) in [
        ("hs_subtotal", json!(null)),
        ("hs_amount_billed", json!("")),
        ("hs_balance_due", json!(null)),
        ("hs_fees_total", json!("219,22")),
        ("hs_taxes_total", json!("0.12345678901234567890123456789012")),
    ] {
        let mut properties = reported();
        properties[name] = value;
        let error = stored::<Invoice>(properties).totals().unwrap_err();
        assert_eq!(error.json_path(), Some(format!("properties.{name}").as_str()));
    }
}

#[tokio::test]
async fn each_status_is_sent_in_lower_case() {
    use InvoiceStatus::{Draft, Open, Paid, Voided};

    let server = serve([answer(200, record_with(json!({})))]).await;
    for status in [Draft, Open, Paid, Voided] {
        client(&server).invoices().set_status(&"1".into(), status).await.unwrap();
    }
    let expected = ["draft", "open", "paid", "voided"]
        .map(|status| json!({ "properties": { "hs_invoice_status": status } }));
    assert_eq!(bodies(&server).await, expected);
    assert_eq!(routes(&server).await[0], "PATCH /crm/v3/objects/invoices/1");
}

#[tokio::test]
async fn a_refused_retry_is_a_success_only_if_the_invoice_did_open() {
    for (stored_status, is_success) in [("open", true), ("draft", false)] {
        let read_back = answer(200, record_with(json!({ "hs_invoice_status": stored_status })));
        let server = serve([status(502), status(400), read_back]).await;
        let result = client(&server).invoices().set_status(&"1".into(), InvoiceStatus::Open).await;
        assert_eq!(result.is_ok(), is_success);
    }
}

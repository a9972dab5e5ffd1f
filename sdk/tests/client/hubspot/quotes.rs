//! Quotes: what is sent, what is read, and the lock.

use feekit::hubspot::{
    Client, Credentials, NewLineItem, NewObject, NewQuote, ObjectType, Quote, QuoteStatus,
    QuoteUpdate, is_quote_locked, property,
};
use feekit_mock::{Fault, Sandbox};
use serde_json::json;
use wiremock::ResponseTemplate;

use super::{answer, bodies, client, inline_link, number, record_with, routes, stored};
use crate::support::{clock, serve, status, targets};

const PATCH: &str = "PATCH /crm/v3/objects/quotes/1";

fn locked() -> ResponseTemplate {
    let message = "Validation Error: Published Quote cannot be edited.";
    let context = json!({ "lockReason": ["Published"] });
    let body = json!({ "status": "error", "message": message, "category": "VALIDATION_ERROR", "subCategory": "LOCKED", "context": context });
    answer(400, body)
}

fn with_status(status: &str) -> ResponseTemplate {
    answer(200, record_with(json!({ "hs_status": status })))
}

#[tokio::test]
async fn a_create_sends_the_required_properties_and_hubspots_association_types() {
    let server = serve([answer(201, record_with(json!({})))]).await;
    let quote = NewQuote::new("Fit-out", "2027-01-01T00:00:00Z".parse().unwrap());
    let quote = quote.with_deal("7").with_template("8").with_contact("9");
    client(&server).quotes().create(&quote).await.unwrap();

    let properties = json!({ "hs_title": "Fit-out", "hs_expiration_date": "1798761600000" });
    let links = [inline_link("7", 64), inline_link("8", 286), inline_link("9", 69)];
    assert_eq!(routes(&server).await, ["POST /crm/v3/objects/quotes"]);
    assert_eq!(bodies(&server).await, [json!({ "properties": properties, "associations": links })]);
}

#[tokio::test]
async fn a_get_asks_for_everything_that_a_quote_gives() {
    let properties = json!({
        "hs_title": "Fit-out",
        "hs_expiration_date": "2027-01-01T00:00:00Z",
        "hs_status": "APPROVED",
        "hs_currency": "EUR",
        "hs_quote_amount": "12345678901234567.89",
        "hs_locked": "true",
        "hs_quote_link": "https://quotes.example/a",
        "hs_pdf_download_link": "https://quotes.example/a.pdf",
    });
    let server = serve([answer(200, record_with(properties.clone()))]).await;
    let quote = client(&server).quotes().get(&"1".into()).await.unwrap();

    let target = targets(&server).await.remove(0);
    let names = target.strip_prefix("/crm/v3/objects/quotes/1?properties=").unwrap();
    let names = Vec::from_iter(names.split("%2C"));
    assert!(properties.as_object().unwrap().keys().all(|name| names.contains(&name.as_str())));
    assert_eq!((quote.title(), quote.currency()), (Some("Fit-out"), Some("EUR")));
    assert_eq!(quote.expires_at().unwrap().unwrap().timestamp(), 1_798_761_600);
    assert_eq!((quote.status(), quote.is_locked()), (Some(QuoteStatus::Approved), true));
    assert_eq!(quote.amount().unwrap(), Some(number("12345678901234567.89")));
    assert_eq!(quote.link(), Some("https://quotes.example/a"));
    assert_eq!(quote.pdf_link(), Some("https://quotes.example/a.pdf"));
}

#[test]
fn an_amount_that_was_never_computed_is_not_zero() {
    let amount = |value| stored::<Quote>(json!({ "hs_quote_amount": value })).amount();
    assert_eq!(amount(json!(null)).unwrap(), None);
    assert_eq!(amount(json!("n/a")).unwrap_err().json_path(), Some("properties.hs_quote_amount"));
}

#[test]
fn a_date_is_read_in_each_of_hubspots_forms() {
    let expiry = |text| stored::<Quote>(json!({ "hs_expiration_date": text })).expires_at();
    for text in ["2027-01-01", "1798761600000", "2027-01-01T01:00:00.000+01:00"] {
        assert_eq!(expiry(text).unwrap().unwrap().timestamp(), 1_798_761_600, "{text}");
    }
    assert_eq!(expiry("").unwrap(), None);
    for text in ["soon", "9223372036854775807"] {
        assert_eq!(expiry(text).unwrap_err().json_path(), Some("properties.hs_expiration_date"));
    }
}

#[test]
fn the_lock_is_hubspots_flag_or_else_follows_from_the_status() {
    for (flag, status, is_locked) in [
        (json!("true"), "DRAFT", true),
        (json!("false"), "APPROVED", false),
        (json!(null), "APPROVED", true),
        (json!(null), "APPROVAL_NOT_NEEDED", true),
        (json!(null), "DRAFT", false),
        (json!(null), "PENDING_APPROVAL", false),
        (json!(null), "REJECTED", false),
        (json!(null), "", false),
    ] {
        let quote: Quote = stored(json!({ "hs_locked": flag, "hs_status": status }));
        assert_eq!(quote.is_locked(), is_locked, "{flag} {status}");
    }
}

#[tokio::test]
async fn only_the_refusals_of_a_published_quote_count_as_its_lock() {
    let undeletable = "PUBLISHED_QUOTE_CANNOT_BE_DELETED";
    for (refusal, is_lock) in [
        (locked(), true),
        (answer(400, json!({ "category": "VALIDATION_ERROR", "subCategory": undeletable })), true),
        (answer(400, json!({ "category": undeletable })), true),
        (answer(400, json!({ "category": "VALIDATION_ERROR", "message": "LOCKED" })), false),
        (answer(423, json!({ "category": "LOCKED" })), false),
    ] {
        let server = serve([refusal]).await;
        let rename = QuoteUpdate::new("1".into()).with_property(property::TITLE, "Refit");
        let error = client(&server).quotes().update(&rename).await.unwrap_err();
        assert_eq!(is_quote_locked(&error), is_lock, "{error}");
    }
}

#[tokio::test]
async fn setting_the_status_is_one_request_with_nothing_else_in_it() {
    let server = serve([with_status("APPROVAL_NOT_NEEDED")]).await;
    let quotes = client(&server).quotes();
    quotes.set_status(&"1".into(), QuoteStatus::ApprovalNotNeeded).await.unwrap();
    assert_eq!(routes(&server).await, [PATCH]);
    let expected = json!({ "properties": { "hs_status": "APPROVAL_NOT_NEEDED" } });
    assert_eq!(bodies(&server).await, [expected]);
}

#[tokio::test]
async fn publishing_succeeds_when_its_own_lost_attempt_locked_the_quote() {
    let server = serve([status(504), locked(), with_status("APPROVED")]).await;
    client(&server).quotes().set_status(&"1".into(), QuoteStatus::Approved).await.unwrap();
    assert_eq!(routes(&server).await, [PATCH, PATCH, "GET /crm/v3/objects/quotes/1"]);
    assert_eq!(targets(&server).await[2], "/crm/v3/objects/quotes/1?properties=hs_status");
}

#[tokio::test]
async fn a_refused_retry_stands_unless_the_quote_shows_the_status() {
    for read_back in [with_status("APPROVAL_NOT_NEEDED"), status(403)] {
        let server = serve([status(504), locked(), read_back]).await;
        let call = client(&server).quotes().set_status(&"1".into(), QuoteStatus::Approved);
        let error = call.await.unwrap_err();
        assert!(is_quote_locked(&error) && error.may_have_been_applied(), "{error}");
    }
}

#[tokio::test]
async fn a_quote_that_was_locked_already_is_refused_without_a_read() {
    let server = serve([locked(), with_status("APPROVED")]).await;
    let call = client(&server).quotes().set_status(&"1".into(), QuoteStatus::Approved);
    let error = call.await.unwrap_err();
    assert!(is_quote_locked(&error) && !error.may_have_been_applied(), "{error}");
    assert_eq!(routes(&server).await, [PATCH]);
}

#[tokio::test]
async fn a_quote_is_published_on_the_sandbox_although_the_response_is_lost() {
    let sandbox = Sandbox::start().unwrap();
    let builder = Client::builder(sandbox.url(), Credentials::token("sandbox-token"));
    let client = builder.clock(clock()).build().unwrap();
    let deal = NewObject::new().with_property("dealname", "Fit-out");
    let deal = client.objects(ObjectType::Deal).create(&deal).await.unwrap();
    let quote = NewQuote::new("Fit-out", "2099-01-01T00:00:00Z".parse().unwrap());
    let quote = quote.with_deal(deal.id).with_template("888888");
    let id = client.quotes().create(&quote).await.unwrap().id;
    let desk = NewLineItem::new("Desk", number("400")).with_quote(&id);
    client.line_items().create(&desk).await.unwrap();

    let lost = Fault::reset("/crm/v3/objects/quotes/*").method("PATCH").after_write();
    sandbox.add_fault(lost).unwrap();
    let publish = || client.quotes().set_status(&id, QuoteStatus::Approved);
    publish().await.unwrap();
    assert!(sandbox.faults().unwrap().is_empty());
    assert!(is_quote_locked(&publish().await.unwrap_err()));
    assert!(is_quote_locked(&client.quotes().archive(&id).await.unwrap_err()));
    sandbox.assert_no_warnings();
}

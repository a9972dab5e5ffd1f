"""Publishes a quote and opens an invoice with hubspot-sdk, unmodified.

Usage: hubspot_sdk_billing_check.py http://127.0.0.1:3337
"""

from typing import Any

from hubspot_sdk import APIStatusError, HubSpot
from hubspot_sdk_check import connect
from hubspot_support import BILL, run, wait_for_search
from support import expect


def link(to: str, type_id: int) -> dict[str, object]:
    spec = {"association_category": "HUBSPOT_DEFINED", "association_type_id": type_id}
    return {"to": {"id": to}, "types": [spec]}


def create(api: Any, what: str, *links: dict[str, object]) -> str:
    return str(api.create(properties=BILL[what], associations=links).id)


def create_lines(client: HubSpot, *links: dict[str, object]) -> list[str]:
    inputs = [{"properties": line, "associations": links} for line in BILL["lines"]]
    made = client.crm.objects.line_items.batch.create(inputs=inputs)
    return [line.id for line in made.results]


def expect_stored(what: str, api: Any, record: str) -> None:
    stored = api.get(record, properties=list(BILL[what])).properties
    expect(what, {name: stored[name] for name in BILL[what]}, BILL[what])


def check_properties(client: HubSpot) -> None:
    definitions = client.crm.properties
    by_name = {found.name: found for found in definitions.list("quotes").results}
    expect("list properties", by_name["hs_quote_amount"].type, "number")
    options = definitions.get("hs_invoice_status", object_type="invoices").options
    statuses = {"draft", "open", "paid", "voided"}
    expect("get a property", {found.value for found in options}, statuses)


def publish_quote(client: HubSpot) -> None:
    objects = client.crm.objects
    deal = create(objects.deals, "deal")
    template = objects.generic_objects.list("quote_template").results[0].id
    quote = create(objects.quotes, "quote", link(deal, 64), link(template, 286))
    create_lines(client, link(quote, 68))
    create(objects.discounts, "discount", link(quote, 361))
    create(objects.fees, "fee", link(quote, 363))
    create(objects.taxes, "quote_tax", link(quote, 365))

    objects.quotes.update(quote, properties={"hs_status": "APPROVAL_NOT_NEEDED"})
    expect_stored("published_quote", objects.quotes, quote)
    refusal: object = "a success"
    try:
        objects.quotes.update(quote, properties={"hs_title": "Refit"})
    except APIStatusError as error:
        refusal = error.status_code, error.response.json()["subCategory"]
    expect("the lock", refusal, (400, "LOCKED"))


def open_invoice(client: HubSpot) -> tuple[str, str]:
    objects, links = client.crm.objects, client.crm.associations.batch
    contact = create(objects.contacts, "contact")
    invoice = create(objects.invoices, "invoice", link(contact, 177))

    pairs = [{"from": {"id": invoice}, "to": {"id": to}} for to in create_lines(client)]
    links.create_default("line_items", from_object_type="invoices", inputs=pairs)
    create(objects.discounts, "discount", link(invoice, 412))
    fee = create(objects.fees, "fee")
    pair = {"from": {"id": fee}, **link(invoice, 414)}
    made = links.create("invoices", from_object_type="fees", inputs=[pair])
    expect("a batch of links", str(made.results[0].to_object_id), invoice)

    objects.invoices.update(invoice, properties={"hs_invoice_status": "open"})
    expect_stored("open_invoice", objects.invoices, invoice)
    return invoice, fee


def check(url: str) -> None:
    client = connect(url, "sandbox-token")
    check_properties(client)
    publish_quote(client)
    invoice, fee = open_invoice(client)

    draft = create(client.crm.objects.invoices, "invoice")
    read = client.crm.associations.batch.get(
        "fees", from_object_type="invoices", inputs=[{"id": invoice}, {"id": draft}]
    )
    found = [str(to.to_object_id) for result in read.results for to in result.to]
    expect("read a batch of links", found, [fee])
    errors = read.to_dict(warnings=False)["errors"]
    expect("no links", errors[0]["context"]["fromObjectId"], [draft])

    wait_for_search(url)
    with_fee = {"property_name": "hs_fees_total", "operator": "EQ", "value": "219.22"}
    hits = client.crm.objects.invoices.search(
        after="0",
        filter_groups=[{"filters": [with_fee]}],
        limit=10,
        properties=[],
        sorts=[],
    )
    expect("search by a total", [hit.id for hit in hits.results], [invoice])


if __name__ == "__main__":
    run("Check a sandbox's quotes and invoices with hubspot-sdk.", check)

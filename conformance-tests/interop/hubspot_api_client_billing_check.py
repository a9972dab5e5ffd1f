"""Publishes a quote and opens an invoice with hubspot-api-client, unmodified.

Usage: hubspot_api_client_billing_check.py http://127.0.0.1:3337
"""

import json
from typing import Any

from hubspot import HubSpot
from hubspot.crm import quotes
from hubspot_api_client_check import connect, ids
from hubspot_support import BILL, run, wait_for_search
from support import expect


def link(to: str, type_id: int) -> dict[str, object]:
    spec = {"associationCategory": "HUBSPOT_DEFINED", "associationTypeId": type_id}
    return {"to": {"id": to}, "types": [spec]}


def new(properties: object, *links: dict[str, object]) -> dict[str, object]:
    return {"properties": properties, "associations": list(links)}


def expect_stored(what: str, api: Any, record: str) -> None:
    stored = api.get_by_id(record, properties=list(BILL[what])).properties
    expect(what, {name: stored[name] for name in BILL[what]}, BILL[what])


def check_properties(client: HubSpot) -> None:
    definitions = client.crm.properties.core_api
    by_name = {found.name: found for found in definitions.get_all("invoices").results}
    total = by_name["hs_amount_billed"]
    described = total.type, total.modification_metadata.read_only_value
    expect("list properties", described, ("number", True))
    options = definitions.get_by_name("fees", "hs_type").options
    expect("get a property", {found.value for found in options}, {"FIXED", "PERCENT"})


def publish_quote(client: HubSpot) -> None:
    crm = client.crm
    deal = crm.deals.basic_api.create(new(BILL["deal"])).id
    template = crm.objects.basic_api.get_page("quote_template").results[0].id
    body = new(BILL["quote"], link(deal, 64), link(template, 286))
    quote = crm.quotes.basic_api.create(body).id
    lines = [new(line, link(quote, 68)) for line in BILL["lines"]]
    crm.line_items.batch_api.create({"inputs": lines})
    crm.objects.basic_api.create("discounts", new(BILL["discount"], link(quote, 361)))
    crm.objects.basic_api.create("fees", new(BILL["fee"], link(quote, 363)))
    crm.objects.taxes.basic_api.create(new(BILL["quote_tax"], link(quote, 365)))

    status = {"properties": {"hs_status": "APPROVAL_NOT_NEEDED"}}
    crm.quotes.basic_api.update(quote, status)
    expect_stored("published_quote", crm.quotes.basic_api, quote)
    refusal: object = "a success"
    try:
        crm.quotes.basic_api.update(quote, {"properties": {"hs_title": "Refit"}})
    except quotes.ApiException as error:
        refusal = error.status, json.loads(error.body)["subCategory"]
    expect("the lock", refusal, (400, "LOCKED"))


def open_invoice(client: HubSpot) -> tuple[str, str]:
    crm = client.crm
    invoices, links = crm.commerce.invoices.basic_api, crm.associations.v4.batch_api
    contact = crm.contacts.basic_api.create(new(BILL["contact"])).id
    invoice = invoices.create(new(BILL["invoice"], link(contact, 177))).id

    lines = crm.line_items.batch_api.create({"inputs": list(map(new, BILL["lines"]))})
    pairs = [{"from": {"id": invoice}, "to": {"id": to}} for to in ids(lines.results)]
    links.create_default("invoices", "line_items", {"inputs": pairs})
    crm.objects.basic_api.create("discounts", new(BILL["discount"], link(invoice, 412)))
    fee = crm.objects.basic_api.create("fees", new(BILL["fee"])).id
    pair = {"from": {"id": fee}, **link(invoice, 414)}
    made = links.create("fees", "invoices", {"inputs": [pair]})
    # The client knows only the 201 that HubSpot gave for this route until August 2025.
    expect("a batch of links", made, None)

    invoices.update(invoice, {"properties": {"hs_invoice_status": "open"}})
    expect_stored("open_invoice", invoices, invoice)
    return invoice, fee


def check(url: str) -> None:
    client = connect(url, "sandbox-token")
    check_properties(client)
    publish_quote(client)
    invoice, fee = open_invoice(client)

    draft = client.crm.commerce.invoices.basic_api.create(new(BILL["invoice"])).id
    inputs = {"inputs": [{"id": invoice}, {"id": draft}]}
    read = client.crm.associations.v4.batch_api.get_page("invoices", "fees", inputs)
    found = [str(to.to_object_id) for result in read.results for to in result.to]
    expect("read a batch of links", found, [fee])
    expect("no links", read.errors[0].context["fromObjectId"], [draft])

    wait_for_search(url)
    with_fee = {"propertyName": "hs_fees_total", "operator": "EQ", "value": "219.22"}
    search = {"filterGroups": [{"filters": [with_fee]}]}
    hits = client.crm.commerce.invoices.search_api.do_search(search)
    expect("search by a total", ids(hits.results), [invoice])


if __name__ == "__main__":
    run("Check a sandbox's quotes and invoices with hubspot-api-client.", check)

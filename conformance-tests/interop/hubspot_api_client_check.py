"""Drives a sandbox with hubspot-api-client, HubSpot's Python client, unmodified.

Usage: hubspot_api_client_check.py http://127.0.0.1:3337
"""

from collections.abc import Callable, Iterable
from typing import Any

from hubspot import HubSpot
from hubspot.crm import objects
from hubspot.crm.associations import v4
from hubspot_support import (
    CPQ_QUOTE,
    INVOICE,
    MISSING,
    QUOTE,
    SAMPLE_FEES,
    fee,
    run,
    wait_for_search,
)
from support import expect


def connect(url: str, token: str) -> HubSpot:
    # Generated calls read `host`; `api_request` reads `base_url`. Each defaults to HubSpot.
    return HubSpot(access_token=token, host=url, base_url=url)


def status_of(call: Callable[[], object]) -> object:
    try:
        call()
    except (objects.ApiException, v4.ApiException) as refusal:
        return refusal.status
    return "a success"


def ids(records: Iterable[Any]) -> list[str]:
    return [record.id for record in records]


def check_one(client: HubSpot) -> str:
    fees = client.crm.objects.basic_api
    spec = {"associationCategory": "HUBSPOT_DEFINED", "associationTypeId": 414}
    body = objects.SimplePublicObjectInputForCreate(
        properties=fee("Crating", "42.50"),
        associations=[{"to": {"id": INVOICE}, "types": [spec]}],
    )
    made = fees.create("fees", body)
    expect("create", made.properties["hs_value"], "42.50")
    changed = fees.update("fees", made.id, {"properties": {"hs_value": 45}})
    expect("update", changed.properties["hs_value"], "45")

    read = fees.get_by_id(
        "fees",
        made.id,
        properties=["hs_label", "hs_sort_order"],
        properties_with_history=["hs_value"],
        associations=["invoices"],
        archived=False,
    )
    asked = [read.properties[name] for name in ("hs_label", "hs_sort_order")]
    expect("read", (asked, read.created_at), (["Crating", None], made.created_at))
    history = [version.value for version in read.properties_with_history["hs_value"]]
    expect("read history", history, ["45", "42.50"])
    expect("read links", ids(read.associations["invoices"].results), [INVOICE])
    invalid = {"properties": fee("Tip", "101", "PERCENT")}
    expect("an invalid fee", status_of(lambda: fees.create("fees", invalid)), 400)
    return str(made.id)


def check_batches(client: HubSpot) -> list[str]:
    batch = client.crm.objects.batch_api
    inputs = [{"properties": fee(f"Pallet {n}", str(n))} for n in range(1, 101)]
    made = batch.create("fees", {"inputs": inputs}).results
    by_value = {int(record.properties["hs_value"]): record.id for record in made}
    expect("batch create", sorted(by_value), list(range(1, 101)))

    change = {"id": by_value[1], "properties": {"hs_label": "Half pallet"}}
    updated = batch.update("fees", {"inputs": [change]})
    expect("batch update", ids(updated.results), [by_value[1]])
    wanted = [{"id": by_value[1]}, {"id": MISSING}]
    read = batch.read("fees", {"inputs": wanted, "properties": ["hs_label"]})
    expect("batch read", read.results[0].properties["hs_label"], "Half pallet")
    expect("a missing id", read.errors[0].context, {"ids": [MISSING]})

    traced = [{"properties": fee("Tip", "much"), "objectWriteTraceId": "t1"}]
    failed = batch.create("fees", {"inputs": traced})
    expect("a traced failure", failed.errors[0].context, {"objectWriteTraceId": ["t1"]})
    return sorted(by_value.values(), key=int)


def check_pages(client: HubSpot, everything: list[str]) -> None:
    page = client.crm.objects.basic_api.get_page("fees", limit=2, after=everything[1])
    expect("one page", ids(page.results), everything[1:3])
    expect("every page", ids(client.crm.objects.get_all("fees")), everything)

    between = objects.Filter(
        property_name="hs_value", operator="BETWEEN", value="7.5", high_value="10.50"
    )
    request = objects.PublicObjectSearchRequest(
        filter_groups=[objects.FilterGroup(filters=[between])],
        sorts=["-hs_value"],
        properties=["hs_value"],
        limit=2,
    )
    first = client.crm.objects.search_api.do_search("fees", request)
    request.after = first.paging.next.after
    second = client.crm.objects.search_api.do_search("fees", request)
    values = [hit.properties["hs_value"] for hit in first.results + second.results]
    expect("search", (values, first.total, second.paging), (["10", "9", "8"], 3, None))


def check_associations(client: HubSpot, fee_id: str) -> None:
    links = client.crm.associations.v4.basic_api

    def type_ids() -> list[int]:
        found = links.get_page("fees", fee_id, "quotes").results
        return [kind.type_id for link in found for kind in link.association_types]

    made = links.create_default("fees", fee_id, "quotes", QUOTE).results
    both_ways = [link.association_spec.association_type_id for link in made]
    expect("associate", both_ways, [363, 364])
    back = links.get_page("quotes", QUOTE, "fees").results
    expect("a quote's fees", [str(link.to_object_id) for link in back], [fee_id])
    defined = client.crm.associations.v4.schema.definitions_api.get_all(
        "fees", "quotes"
    )
    expect("labels", [kind.label for kind in defined.results], [None, "Waived"])
    spec = v4.AssociationSpec(
        association_category="USER_DEFINED", association_type_id=41
    )
    labelled = links.create("fees", fee_id, "quotes", QUOTE, [spec])
    expect("label a link", (labelled.labels, type_ids()), (["Waived"], [363, 41]))

    path = f"/crm/v3/objects/fees/{fee_id}/associations/quotes/{QUOTE}/41"
    removed = client.api_request({"method": "DELETE", "path": path})
    expect("remove a label", (removed.status_code, type_ids()), (204, [363]))
    links.archive("fees", fee_id, "quotes", QUOTE)
    expect("remove a link", type_ids(), [])
    cpq = status_of(lambda: links.create_default("fees", fee_id, "quotes", CPQ_QUOTE))
    expect("a CPQ quote", cpq, 400)


def check_archive(client: HubSpot, one: str, many: list[str]) -> None:
    fees = client.crm.objects.basic_api
    fees.archive("fees", one)
    expect("archive", status_of(lambda: fees.get_by_id("fees", one)), 404)
    expect(
        "read the archive", fees.get_by_id("fees", one, archived=True).archived, True
    )
    client.crm.objects.batch_api.archive("fees", {"inputs": [{"id": i} for i in many]})
    expect("batch archive", ids(client.crm.objects.get_all("fees")), SAMPLE_FEES)


def check(url: str) -> None:
    grant = connect(url, "sandbox-token").oauth.tokens_api.create(
        grant_type="refresh_token",
        client_id="sandbox-client",
        client_secret="sandbox-secret",
        refresh_token="sandbox-refresh-token",
    )
    expect("refresh a token", grant.expires_in, 1800)
    client = connect(url, grant.access_token)
    one = check_one(client)
    many = check_batches(client)
    wait_for_search(url)
    check_pages(client, [*SAMPLE_FEES, one, *many])
    check_associations(client, many[0])
    check_archive(client, one, many)


def search_from_end_to_end(url: str) -> None:
    ends = {"operator": "BETWEEN", "value": "2.75", "highValue": "64.5"}
    search = {"filterGroups": [{"filters": [{"propertyName": "hs_value", **ends}]}]}
    hits = connect(url, "sandbox-token").crm.objects.search_api.do_search(
        "fees", search
    )
    expect("the ends of a range", ids(hits.results), SAMPLE_FEES)


if __name__ == "__main__":
    run(
        "Check a sandbox's fees with hubspot-api-client.",
        check,
        {"hubspot.between_ends": search_from_end_to_end},
    )

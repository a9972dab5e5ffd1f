"""Drives a sandbox with hubspot-sdk, HubSpot's client for its dated routes, unmodified.

Usage: hubspot_sdk_check.py http://127.0.0.1:3337
"""

from collections.abc import Callable

from hubspot_sdk import APIStatusError, HubSpot, NotFoundError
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
    return HubSpot(access_token=token, base_url=url, max_retries=0)


def refusal_of(call: Callable[[], object]) -> object:
    try:
        call()
    except APIStatusError as refusal:
        return refusal.status_code, refusal.response.json()["category"]
    return "a success"


def is_absent(call: Callable[[], object]) -> bool:
    """Goes by the status alone, as the body of a 404 may be HTML."""
    try:
        call()
    except NotFoundError:
        return True
    return False


def listed(client: HubSpot, archived: bool = False) -> list[str]:
    return [one.id for one in client.crm.objects.fees.list(limit=2, archived=archived)]


def check_one(client: HubSpot) -> str:
    fees = client.crm.objects.fees
    made = fees.create(
        properties=fee("Storage", "7.250", "PERCENT"),
        associations=[
            {
                "to": {"id": INVOICE},
                "types": [
                    {
                        "association_category": "HUBSPOT_DEFINED",
                        "association_type_id": 414,
                    }
                ],
            }
        ],
    )
    expect("create", made.properties["hs_value"], "7.250")
    changed = fees.update(made.id, properties={"hs_label": "Cold storage"})
    expect("update", changed.properties["hs_label"], "Cold storage")

    read = fees.get(
        made.id,
        properties=["hs_type", "hs_value"],
        properties_with_history=["hs_label"],
        associations=["invoices"],
    )
    asked = read.properties["hs_type"], read.properties["hs_value"]
    expect("read", asked, ("PERCENT", "7.250"))
    history = [one.value for one in (read.properties_with_history or {})["hs_label"]]
    expect("read history", history, ["Cold storage", "Storage"])
    links = [
        (one.id, one.type) for one in (read.associations or {})["invoices"].results
    ]
    expect("read links", links, [(INVOICE, "fee_to_invoice")])
    refusal = refusal_of(lambda: fees.update(made.id, properties={"colour": "red"}))
    expect("an unknown property", refusal, (400, "VALIDATION_ERROR"))
    return str(made.id)


def check_batches(client: HubSpot) -> list[str]:
    batch = client.crm.objects.fees.batch
    made = batch.create(
        inputs=[
            {"properties": fee(f"Dock {n}", str(n)), "associations": []}
            for n in range(8, 13)
        ]
    )
    by_label = {one.properties["hs_label"]: one.id for one in made.results}
    expect("batch create", len(by_label), 5)

    dock = by_label["Dock 8"]
    updated = batch.update(inputs=[{"id": dock, "properties": {"hs_value": "80"}}])
    expect("batch update", [one.id for one in updated.results], [dock])
    read = batch.get(
        inputs=[{"id": dock}, {"id": MISSING}],
        properties=["hs_value"],
        properties_with_history=[],
    )
    expect("batch read", [one.properties["hs_value"] for one in read.results], ["80"])
    errors = (read.model_extra or {})["errors"]
    expect("a missing id", [error["context"] for error in errors], [{"ids": [MISSING]}])
    return sorted(by_label.values(), key=int)


def check_search(client: HubSpot) -> None:
    filters = [
        {"property_name": "hs_value", "operator": "GT", "value": "9"},
        {"property_name": "hs_label", "operator": "CONTAINS_TOKEN", "value": "DOCK"},
    ]

    def page(after: str) -> tuple[list[str | None], int, str | None]:
        found = client.crm.objects.fees.search(
            after=after,
            filter_groups=[{"filters": filters}],
            limit=3,
            properties=["hs_value"],
            sorts=["hs_value"],
        )
        following = (
            found.paging.next.after if found.paging and found.paging.next else None
        )
        return (
            [one.properties["hs_value"] for one in found.results],
            found.total,
            following,
        )

    expect("search", page("0"), (["10", "11", "12"], 4, "3"))
    expect("search on", page("3"), (["80"], 4, None))


def check_associations(client: HubSpot, fee_id: str) -> None:
    links = client.crm.associations

    def associate(quote: str) -> list[int]:
        made = links.create(
            quote,
            from_object_type="fees",
            from_object_id=fee_id,
            to_object_type="quotes",
        )
        return [link.association_spec.association_type_id for link in made.results]

    def quotes() -> list[str]:
        found = links.list("quotes", object_type="fees", object_id=fee_id)
        return [str(link.to_object_id) for link in found]

    expect("associate", (associate(QUOTE), quotes()), ([363, 364], [QUOTE]))
    defined = client.crm.associations_schema.labels.list_labels(
        "fees", from_object_type="quotes"
    )
    expect("labels", [kind.type_id for kind in defined.results], [364, 42])
    labelled = links.update_labels(
        fee_id,
        object_type="quotes",
        object_id=QUOTE,
        to_object_type="fees",
        body=[{"association_category": "USER_DEFINED", "association_type_id": 42}],
    )
    expect("label a link", labelled.labels, ["Waived"])
    links.delete(QUOTE, object_type="fees", object_id=fee_id, to_object_type="quotes")
    expect("remove a link", quotes(), [])
    refusal = refusal_of(lambda: associate(CPQ_QUOTE))
    expect("a CPQ quote", refusal, (400, "VALIDATION_ERROR"))


def check_archive(client: HubSpot, one: str, many: list[str]) -> None:
    fees = client.crm.objects.fees
    fees.delete(one)
    expect("archive", is_absent(lambda: fees.get(one)), True)
    fees.batch.delete(inputs=[{"id": fee_id} for fee_id in many])
    expect("batch archive", listed(client), SAMPLE_FEES)
    expect("page through the archive", listed(client, archived=True), [one, *many])


def check(url: str) -> None:
    grant = connect(url, "sandbox-token").auth.oauth.create_token(
        grant_type="refresh_token",
        client_id="sandbox-client",
        client_secret="sandbox-secret",
        refresh_token="sandbox-refresh-token",
    )
    expect(
        "refresh a token",
        (grant.token_use, grant.expires_in),
        ("access_token", 1800),
    )
    client = connect(url, grant.access_token)
    one = check_one(client)
    many = check_batches(client)
    expect("page", listed(client), [*SAMPLE_FEES, one, *many])
    wait_for_search(url)
    check_search(client)
    check_associations(client, many[0])
    check_archive(client, one, many)


def search_by_text(url: str) -> None:
    fees = connect(url, "sandbox-token").crm.objects.fees
    made = fees.create(properties=fee("Tail lift", "30"), associations=[])
    wait_for_search(url)
    hits = fees.search(
        query="TAIL", after="0", filter_groups=[], limit=10, properties=[], sorts=[]
    )
    expect("search by text", [hit.id for hit in hits.results], [made.id])


if __name__ == "__main__":
    run(
        "Check a sandbox's fees with hubspot-sdk.",
        check,
        {"hubspot.search_query": search_by_text},
    )

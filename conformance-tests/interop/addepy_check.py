"""Drives a sandbox with addepy, a third-party Addepar client, unmodified.

Usage: addepy_check.py https://127.0.0.1:3338 ca.pem

addepy refuses plain HTTP, so start the sandbox with --tls-port and --tls-ca-out.
"""

import argparse
import uuid
from collections.abc import Callable, Iterable
from typing import Any

import requests
from addepy import AddePy
from addepy.auth import OAuthTokenProvider
from addepy.exceptions import (
    AddePyError,
    ConflictError,
    ForbiddenError,
    NotFoundError,
    ValidationError,
)
from support import expect, loopback_url

Resource = dict[str, Any]


def expect_refusal(
    what: str, error: type[AddePyError], call: Callable[[], object]
) -> None:
    try:
        call()
    except AddePyError as refusal:
        expect(what, type(refusal), error)
    else:
        raise SystemExit(f"FAILED {what}: expected {error.__name__}, got a success")


def ids(resources: Iterable[Resource]) -> list[str]:
    return [resource["id"] for resource in resources]


def fee(name: str, amount: int = 120) -> Resource:
    return {
        "name": name,
        "fee_structure": "FLAT",
        "scaling": "EVEN",
        "margin_handling_method": "USE_VALUE",
        "asset_valuation": {
            "method": "ON_BILL_DATE",
            "adjustment_type": "NONE",
            "accrual_type": "NONE",
        },
        "flat_fee_amount": amount,
        "flat_fee_apply_to": "DIRECT_OWNER",
    }


def schedule(name: str, interval: str = "Quarterly") -> Resource:
    return {
        "name": name,
        "currency": "USD",
        "interval": interval,
        "billing_period_cycle_start_month": 1,
        "timing": "In_Advance",
        "rounding": "None",
    }


def holding(fee_id: str) -> Resource:
    return {"fees": {"data": [{"type": "fees", "id": fee_id}]}}


def check_fees(client: AddePy, page_limit: int) -> list[str]:
    fees = client.admin.fees
    before = ids(fees.iter_fees())
    first = fees.create_fee(fee("Custody"))["id"]
    rest = ids(fees.create_fees([{"attributes": fee(f"Desk {n}")} for n in range(6)]))
    made = [first, *rest]
    listed = ids(fees.iter_fees(page_limit=page_limit))
    expect("page through fees", listed, before + made)

    fees.replace_fee(first, fee("Custody", 150))
    expect("replace a fee", fees.get_fee(first)["attributes"], fee("Custody", 150))
    fees.replace_fees([{"id": id_, "attributes": fee("Desk", 9)} for id_ in rest])
    expect("replace fees", fees.get_fee(rest[-1])["attributes"], fee("Desk", 9))
    expect_refusal(
        "a long name", ValidationError, lambda: fees.create_fee(fee("x" * 129))
    )
    return made


def check_schedules(client: AddePy, fee_id: str) -> list[str]:
    schedules = client.admin.fee_schedules
    before = ids(schedules.iter_fee_schedules())
    first = schedules.create_fee_schedule(schedule("North"), [fee_id])["id"]
    batch = [
        {"attributes": schedule(name), "relationships": holding(fee_id)}
        for name in ("South", "East", "West")
    ]
    rest = ids(schedules.create_fee_schedules(batch))
    made = [first, *rest]
    listed = ids(schedules.iter_fee_schedules(page_limit=2))
    expect("page through schedules", listed, before + made)

    schedules.replace_fee_schedule(first, schedule("North", "Monthly"), [fee_id])
    stored = schedules.get_fee_schedule(first)["attributes"]
    expect("replace a schedule", stored["interval"], "MONTHLY")
    schedules.replace_fee_schedules(
        [{**batch[0], "id": rest[0], "attributes": schedule("Far South")}]
    )
    stored = schedules.get_fee_schedule(rest[0])["attributes"]
    expect("replace schedules", stored["name"], "Far South")
    expect_refusal(
        "a name that is taken",
        ConflictError,
        lambda: schedules.create_fee_schedule(schedule("North"), [fee_id]),
    )
    return made


def check_links(client: AddePy, schedule_id: str, fee_ids: list[str]) -> None:
    fees, schedules = client.admin.fees, client.admin.fee_schedules
    a, b, c = fee_ids[:3]
    schedules.add_fees(schedule_id, [b])
    expect("add a fee", ids(schedules.get_fee_relationships(schedule_id)), [a, b])
    schedules.replace_fees(schedule_id, [c])
    expect("set the fees", ids(schedules.get_fees(schedule_id)), [c])
    expect("a fee's schedules", ids(fees.get_fee_schedules(c)), [schedule_id])
    expect_refusal("delete a fee in use", ValidationError, lambda: fees.delete_fee(c))
    schedules.remove_fees(schedule_id)
    expect("remove the fees", fees.get_fee_schedule_relationships(c), [])


def check_portfolios(client: AddePy, first: str, second: str) -> None:
    portfolios = client.admin.billable_portfolios

    def state(id_: str) -> tuple[str, bool]:
        stored = portfolios.get_billable_portfolio(id_)["attributes"]
        return str(stored.get("schedule_id", "")), stored["is_archived"]

    before = ids(portfolios.iter_billable_portfolios())
    one = portfolios.create_billable_portfolio(first, entity_id="1")
    expect("bill an entity", state(one), (first, False))
    portfolios.update_fee_schedule(one, second)
    expect("move a portfolio", state(one), (second, False))
    expect_refusal(
        "delete a schedule in use",
        ValidationError,
        lambda: client.admin.fee_schedules.delete_fee_schedule(second),
    )
    portfolios.archive_billable_portfolio(one)
    expect("archive a portfolio", state(one), ("", True))
    expect_refusal(
        "archive it again",
        ConflictError,
        lambda: portfolios.archive_billable_portfolio(one),
    )

    batch = [{"group_id": group, "schedule_id": first} for group in ("1", "2")]
    made = [one, *ids(portfolios.create_billable_portfolios(batch))]
    listed = ids(portfolios.iter_billable_portfolios(page_limit=2))
    expect("page through portfolios", listed, before + made)
    portfolios.update_fee_schedules(dict.fromkeys(made, second))
    expect("move and restore in bulk", set(map(state, made)), {(second, False)})
    portfolios.archive_billable_portfolios(made)
    expect("archive in bulk", set(map(state, made)), {("", True)})


def check_deletes(client: AddePy, schedule_ids: list[str], fee_ids: list[str]) -> None:
    fees, schedules = client.admin.fees, client.admin.fee_schedules
    schedules.delete_fee_schedule(schedule_ids[0])
    schedules.delete_fee_schedules(schedule_ids[1:])
    left = set(ids(schedules.iter_fee_schedules())) & set(schedule_ids)
    expect("delete schedules", left, set())
    fees.delete_fee(fee_ids[0])
    fees.delete_fees(fee_ids[1:])
    expect("delete fees", set(ids(fees.iter_fees())) & set(fee_ids), set())
    expect_refusal("a deleted fee", NotFoundError, lambda: fees.get_fee(fee_ids[0]))


def check(sandbox: str, session: requests.Session, quirks: list[str]) -> None:
    api = f"{sandbox}/api"

    def connect(**credentials: Any) -> AddePy:
        return AddePy(firm_id="1", base_url=f"{api}/v1", session=session, **credentials)

    client = connect(key_id="sandbox-key", key_secret="sandbox-secret")
    expect("the current user", client.admin.users.get_current_user()["type"], "users")
    # addepy cannot follow the next link that addepar.internal_links gives fees.
    fee_ids = check_fees(client, page_limit=500 if quirks else 2)
    schedule_ids = check_schedules(client, fee_ids[0])
    check_links(client, schedule_ids[0], fee_ids)
    check_portfolios(client, schedule_ids[1], schedule_ids[2])

    tokens = OAuthTokenProvider(
        token_url=f"{api}/public/oauth2/token",
        client_id="sandbox-client",
        client_secret="sandbox-secret",
        refresh_token="sandbox-refresh-token",
        session=session,
    )
    read = connect(token_provider=tokens).admin.fees.get_fee(fee_ids[0])
    expect("read with a refreshed token", read["id"], fee_ids[0])
    viewer = connect(key_id="sandbox-readonly-key", key_secret="sandbox-secret")
    expect_refusal(
        "write with a read-only key",
        ForbiddenError,
        lambda: viewer.admin.fees.create_fee(fee("Audit")),
    )
    check_deletes(client, schedule_ids, fee_ids)


def check_in_new_sandbox(
    url: str, session: requests.Session, quirks: list[str]
) -> None:
    sandbox = f"{url}/s/addepy-{uuid.uuid4().hex}"
    control = f"{sandbox}/__sandbox"
    try:
        settings = {"quirks": quirks}
        session.patch(
            f"{control}/settings", json=settings, timeout=10
        ).raise_for_status()
        check(sandbox, session, quirks)
        warnings = session.get(f"{control}/warnings", timeout=10).json()["warnings"]
        expect(f"no warnings with the quirks {quirks}", warnings, [])
    finally:
        session.delete(control, timeout=10)


def main() -> None:
    parser = argparse.ArgumentParser(description="Check a sandbox with addepy.")
    parser.add_argument("url", type=loopback_url, help="the sandbox's address")
    parser.add_argument("ca", help="the sandbox's CA certificate")
    arguments = parser.parse_args()
    with requests.Session() as session:
        # A proxy from the environment would take the calls off this machine.
        session.trust_env = False
        session.verify = arguments.ca
        check_in_new_sandbox(arguments.url, session, [])
        check_in_new_sandbox(arguments.url, session, ["all"])


if __name__ == "__main__":
    main()

"""What the checks of HubSpot's two Python clients share."""

import argparse
import json
import os
import uuid
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import requests
from support import expect, loopback_url

QUOTE, CPQ_QUOTE, INVOICE = "123456", "777777", "654321"
SAMPLE_FEES = ["512", "513"]
MISSING = "999"
FIXTURES = Path(__file__).with_name("hubspot_fixtures.json")
# The records of a quote and an invoice, and the totals that they must come to.
BILL: dict[str, Any] = json.loads(FIXTURES.with_name("hubspot_bill.json").read_bytes())

Check = Callable[[str], None]


def fee(label: str, value: str, kind: str = "FIXED") -> dict[str, str]:
    return {"hs_label": label, "hs_type": kind, "hs_value": value}


def control(url: str, method: str, route: str, body: object = None) -> Any:
    response = requests.request(
        method, f"{url}/__sandbox/{route}", json=body, timeout=10
    )
    response.raise_for_status()
    return response.json() if response.content else None


def warnings(url: str) -> dict[str, object]:
    raised = control(url, "GET", "warnings")["warnings"]
    return {warning["code"]: warning for warning in raised}


def wait_for_search(url: str) -> None:
    """Moves the sandbox's clock past the time that a write takes to show in a search."""
    control(url, "POST", "clock/advance", {"seconds": 30})


def run(
    description: str, check: Check, guesses: Mapping[str, Check] | None = None
) -> None:
    """Runs `check` with quirks off and then on, and requires that it raise no warning.

    Each run gets the URL of a new sandbox on the server that the command line names. Then
    each of `guesses`, whose result HubSpot does not document, must add its warning code.
    """
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("url", type=loopback_url, help="the sandbox's address")
    server = parser.parse_args().url
    # A proxy from the environment would take the calls off this machine.
    os.environ["no_proxy"] = "*"
    for quirks in ([], ["all"]):
        print(f"-- quirks: {quirks}")
        url = f"{server}/s/hubspot-{uuid.uuid4().hex}"
        try:
            control(url, "POST", "fixtures", json.loads(FIXTURES.read_bytes()))
            control(url, "PATCH", "settings", {"quirks": quirks})
            check(url)
            expect("no warnings", warnings(url), {})
            for code, guess in (guesses or {}).items():
                before = warnings(url).keys()
                guess(url)
                expect("a guess warns", warnings(url).keys() - before, {code})
        finally:
            requests.delete(f"{url}/__sandbox", timeout=10)

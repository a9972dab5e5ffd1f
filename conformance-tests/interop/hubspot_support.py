"""What the checks of HubSpot's two Python clients share."""

import argparse
import json
import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import requests
from support import loopback_url

QUOTE, CPQ_QUOTE, INVOICE = "123456", "777777", "654321"
SAMPLE_FEES = ["512", "513"]
MISSING = "999"
FIXTURES = Path(__file__).with_name("hubspot_fixtures.json")


def fee(label: str, value: str, kind: str = "FIXED") -> dict[str, str]:
    return {"hs_label": label, "hs_type": kind, "hs_value": value}


@contextmanager
def private_sandbox(description: str) -> Iterator[str]:
    """The URL of a new sandbox on the server that the command line names."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("url", type=loopback_url, help="the sandbox's address")
    url = f"{parser.parse_args().url}/s/hubspot-{uuid.uuid4().hex}"
    # A proxy from the environment would take the calls off this machine.
    os.environ["no_proxy"] = "*"
    try:
        fixtures = json.loads(FIXTURES.read_bytes())
        control = f"{url}/__sandbox"
        requests.post(
            f"{control}/fixtures", json=fixtures, timeout=10
        ).raise_for_status()
        yield url
    finally:
        requests.delete(f"{url}/__sandbox", timeout=10)

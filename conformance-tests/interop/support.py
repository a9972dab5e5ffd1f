"""What every Python check shares."""

import argparse
import ipaddress
from urllib.parse import urlsplit


def loopback_url(text: str) -> str:
    url = urlsplit(text)
    host = url.hostname or ""
    try:
        local = host == "localhost" or ipaddress.ip_address(host).is_loopback
    except ValueError:
        local = False
    if url.scheme not in ("http", "https") or not local or "@" in url.netloc:
        raise argparse.ArgumentTypeError(f"{text} is not a URL on loopback")
    return text.rstrip("/")


def expect(what: str, received: object, expected: object) -> None:
    if received != expected:
        raise SystemExit(f"FAILED {what}: expected {expected!r}, got {received!r}")
    print(f"ok {what}")

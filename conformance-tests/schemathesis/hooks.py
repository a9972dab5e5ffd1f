"""What schemathesis needs to know about the sandbox beyond its OpenAPI documents."""

import base64
import hashlib
import hmac
import os
from datetime import UTC, datetime
from typing import Any
from urllib.parse import quote

import requests
import schemathesis


@schemathesis.hook
def before_load_schema(_: schemathesis.HookContext, document: dict[str, Any]) -> None:
    """Drop `default` responses. They are for injected faults, and would let any status pass."""
    for item in document["paths"].values():
        for operation in item.values():
            if isinstance(operation, dict):
                operation["responses"].pop("default", None)


@schemathesis.check
def no_server_error(
    _: schemathesis.CheckContext,
    response: schemathesis.Response,
    case: schemathesis.Case,
) -> None:
    """Refuse every 5xx but the 501 for a method or a pair of objects that the sandbox lacks."""
    other_method = response.request.method != case.operation.method.upper()
    other_objects = "not implement associations " in response.text
    by_design = response.status_code == 501 and (other_method or other_objects)
    if response.status_code >= 500 and not by_design:
        raise AssertionError(f"{case.operation.label} answered {response.status_code}")


class FolioSignature(requests.auth.AuthBase):
    def __call__(self, request: requests.PreparedRequest) -> requests.PreparedRequest:
        time = datetime.now(UTC).isoformat(timespec="milliseconds")
        body = (
            request.body.encode()
            if isinstance(request.body, str)
            else request.body or b""
        )
        text = (
            f"{request.method}\n{request.url}\n{time}\n{hashlib.md5(body).hexdigest()}"
        )
        signature = base64.b64encode(
            hmac.digest(b"sandbox-secret", text.encode(), "sha256")
        )
        request.headers["Authorization"] = (
            "FOLIOWS FOLIOWS_API_KEY=sandbox-key,"
            f"FOLIOWS_SIGNATURE={quote(signature, safe='')},FOLIOWS_TIMESTAMP={quote(time)}"
        )
        return request


if os.environ.get("SIGN_FOR_FOLIO"):
    schemathesis.auth.set_from_requests(FolioSignature())

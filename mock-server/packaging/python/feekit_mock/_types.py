"""What the control routes return."""

from datetime import datetime
from typing import Literal, TypedDict


class Clock(TypedDict):
    now: datetime
    frozen: bool


class Settings(TypedDict):
    auth: bool
    rate_limits: bool
    quirks: list[str]
    unknown_parents: Literal["refuse", "create"]
    strict: bool
    allow: list[str]


class RaisedWarning(TypedDict):
    code: str
    message: str


class WarningSummary(RaisedWarning):
    """The warnings with one code since the last reset."""

    count: int
    last_request: str
    allowed: bool


class RecordedMessage(TypedDict):
    headers: dict[str, str]
    body: str
    body_cut: bool


class RecordedRequest(TypedDict):
    """An entry in the journal."""

    id: int
    time: str
    vendor: str | None
    operation: str | None
    method: str
    path: str
    query: str | None
    status: int | None
    reason: str | None
    warnings: list[RaisedWarning]
    stubbed: bool
    request: RecordedMessage
    response: RecordedMessage

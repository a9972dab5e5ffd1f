"""JSON in which a Decimal is a number, so that no amount passes through a float."""

import json
from collections.abc import Mapping
from datetime import date, datetime
from decimal import Decimal
from typing import Any


def loads(text: bytes) -> Any:
    return json.loads(text, parse_float=Decimal)


def dumps(value: object) -> str:
    if isinstance(value, Decimal):
        if not value.is_finite():
            raise ValueError(f"{value} is not a JSON number")
        return format(value, "f")
    if isinstance(value, date):
        return json.dumps(time_text(value))
    if isinstance(value, Mapping):
        members = (f"{json.dumps(str(k))}:{dumps(v)}" for k, v in value.items())
        return "{" + ",".join(members) + "}"
    if isinstance(value, list | tuple):
        return "[" + ",".join(map(dumps, value)) + "]"
    return json.dumps(value, allow_nan=False)


def time_text(time: date | str) -> str:
    if isinstance(time, datetime) and time.utcoffset() is None:
        raise ValueError(f"{time} has no time zone; add one, such as timezone.utc")
    return time if isinstance(time, str) else time.isoformat()

"""A local, stateful sandbox for the fee APIs of Addepar, Folio, HubSpot and JustiFi."""

from ._errors import SandboxError
from ._sandbox import Sandbox
from ._types import Clock, RecordedRequest, Settings, WarningSummary

__all__ = [
    "Clock",
    "RecordedRequest",
    "Sandbox",
    "SandboxError",
    "Settings",
    "WarningSummary",
]

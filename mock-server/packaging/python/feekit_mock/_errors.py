"""The package's one error."""


class SandboxError(Exception):
    """The sandbox did not start, refused a change, or is no longer running."""

"""The server's process, which ends when this one does."""

import os
import re
import shutil
import subprocess
import tempfile
import weakref
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path

from ._errors import SandboxError

_BINARY = "feekit-mock.exe" if os.name == "nt" else "feekit-mock"
_SECONDS_TO_STOP = 10


def find_binary() -> Path:
    """The binary from this wheel, and never another version that is on PATH."""
    files = metadata.files("feekit-mock") or []
    places = [Path(file.locate()) for file in files if file.name == _BINARY]
    # `pip install --target` moves it without recording where to.
    places.append(Path(__file__).parent.parent / "bin" / _BINARY)
    for place in places:
        if place.is_file():
            return place
    raise SandboxError(f"{_BINARY} is missing; reinstall the feekit-mock package")


class Process:
    """A server and a folder for its files. Only `stop` removes the folder."""

    def __init__(self) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="feekit-"))
        self._owner = os.getpid()
        self._child: subprocess.Popen[bytes] | None = None

    def start(self, flags: Sequence[str]) -> list[str]:
        """Returns the server's URLs once it is ready."""
        command = [str(find_binary()), "--quiet", "--until-stdin-closes", *flags]
        environment = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith("FEEKIT_")
        }
        log = self.folder / "log"
        try:
            with log.open("wb") as stderr:
                self._child = child = subprocess.Popen(
                    command,
                    bufsize=0,
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=stderr,
                    env=environment,
                    # Ctrl-C in a debugger or a notebook must not end the sandbox.
                    start_new_session=True,
                )
        except OSError as cause:
            raise SandboxError(f"cannot run {command[0]}: {cause}") from cause
        _started.add(self)

        assert child.stdout is not None
        with child.stdout:
            first_line = child.stdout.readline().decode(errors="replace")
        if urls := re.findall(r"https?://\S+", first_line):
            return urls
        status = child.wait()
        message = log.read_text(encoding="utf-8", errors="replace").strip()
        raise SandboxError(
            f"feekit-mock did not start: {message or f'status {status}'}"
        )

    def release_pipe(self) -> None:
        if self._child and self._child.stdin:
            self._child.stdin.close()

    def stop(self) -> None:
        if os.getpid() != self._owner:
            return
        self.release_pipe()
        if self._child:
            try:
                self._child.wait(_SECONDS_TO_STOP)
            except subprocess.TimeoutExpired:
                self._child.kill()
                self._child.wait()
        shutil.rmtree(self.folder, ignore_errors=True)


_started: weakref.WeakSet[Process] = weakref.WeakSet()


def _release_pipes() -> None:
    for process in _started:
        process.release_pipe()


# A forked worker's copy of the pipe would keep the server alive after its owner.
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_release_pipes)

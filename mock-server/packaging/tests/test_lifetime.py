"""How the server's process starts and ends."""

import os
import shutil
import subprocess
import sys
import tempfile

import pytest
from feekit_mock import Sandbox, SandboxError
from support import free_port, is_listening, wait_until


@pytest.fixture
def temporary_files(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    return lambda: list(tmp_path.iterdir())


def test_there_is_no_rust_here():
    assert not shutil.which("cargo") and not shutil.which("rustc")


def test_each_sandbox_has_its_own_port_and_leaves_nothing(temporary_files):
    with Sandbox(tls=True) as first, Sandbox() as second:
        assert first.url != second.url
        assert is_listening(first.url) and temporary_files()
    assert not is_listening(first.url) and not temporary_files()
    first.stop()
    with pytest.raises(SandboxError, match="has been stopped"):
        first.reset()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"fixtures": "absent.json"}, "cannot read absent.json"),
        ({"fixtures": {"adepar": {}}}, "adepar"),
        ({"quirks": ["addepar.typo"]}, 'unknown quirk "addepar.typo"'),
        ({"now": "soon"}, '"soon" is not a time'),
    ],
)
def test_a_failed_start_has_the_servers_message(options, message, temporary_files):
    with pytest.raises(SandboxError, match=message):
        Sandbox(**options)
    assert not temporary_files()
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)


def test_proxies_and_stray_variables_are_ignored(monkeypatch):
    for name in ["http_proxy", "HTTP_PROXY", "ALL_PROXY"]:
        monkeypatch.setenv(name, f"http://127.0.0.1:{free_port()}")
    for name in ["no_proxy", "NO_PROXY"]:
        monkeypatch.delenv(name, raising=False)
    for name in ["ADMIN_TOKEN", "FIXTURES", "NOW", "PORT"]:
        monkeypatch.setenv(f"FEEKIT_{name}", "stray")
    with Sandbox() as sandbox:
        assert sandbox.settings()["auth"]


def test_it_ends_when_its_parent_is_killed_though_a_fork_lives_on(tmp_path):
    script = """
import os, sys, feekit_mock
sandbox = feekit_mock.Sandbox()
if os.fork() == 0:
    sandbox.stop()
    print(sandbox.url, flush=True)
sys.stdin.read()
"""
    with subprocess.Popen(
        [sys.executable, "-c", script],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env={**os.environ, "TMPDIR": str(tmp_path)},
        text=True,
    ) as parent:
        url = parent.stdout.readline().strip()
        assert is_listening(url)
        parent.kill()
        wait_until(lambda: not is_listening(url))

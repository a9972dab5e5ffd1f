"""The `feekit-mock` command of the wheel and of the npm package."""

import os
import pty
import signal
import subprocess
import sys

import pytest
from support import is_listening

WHEEL, NPM = "venv/bin/feekit-mock", "node_modules/.bin/feekit-mock"
both = pytest.mark.parametrize("command", [WHEEL, NPM])

# Exits with the number of SIGINTs that came before SIGTERM, plus 10.
COUNT_INTERRUPTS = """
import os, signal, sys
if sys.argv[1] == "own group":
    os.setpgid(0, 0)
signals = {signal.SIGINT, signal.SIGTERM}
signal.pthread_sigmask(signal.SIG_BLOCK, signals)
print("ready", flush=True)
count = 0
while signal.sigwait(signals) == signal.SIGINT:
    count += 1
    print("interrupted", flush=True)
sys.exit(10 + count)
"""


@pytest.mark.parametrize(
    "command", [[WHEEL], [NPM], ["npx", "--offline", "feekit-mock"]]
)
def test_it_runs_a_command_with_its_streams_and_its_status(command):
    script = 'cat; echo "$HUBSPOT_ACCESS_TOKEN"; exit 42'
    result = subprocess.run(
        [*command, "--strict", "--", "sh", "-c", script],
        input=b"typed\n",
        capture_output=True,
        check=False,
    )
    assert (result.returncode, result.stdout) == (42, b"typed\nsandbox-token\n")


@both
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_stops_the_server(command, stop):
    with subprocess.Popen([command, "--port=0"], stdout=subprocess.PIPE) as server:
        url = server.stdout.readline().decode().split()[-1]
        server.send_signal(stop)
        assert server.wait(30) == 0
    assert not is_listening(url)


@both
@pytest.mark.parametrize("group", ["same group", "own group"])
def test_ctrl_c_at_a_terminal_reaches_the_command_once(command, group):
    pid, descriptor = pty.fork()
    if pid == 0:
        arguments = [command, "--", sys.executable, "-c", COUNT_INTERRUPTS, group]
        os.execv(command, arguments)
    with open(descriptor, "r+b", buffering=0) as terminal:
        assert b"ready" in terminal.readline()
        # Held back until the command has the terminal's signal, or a repeat could merge with it.
        if group == "same group":
            os.kill(pid, signal.SIGSTOP)
            os.waitpid(pid, os.WUNTRACED)
        terminal.write(b"\x03")
        assert b"interrupted" in terminal.readline()
        os.kill(pid, signal.SIGCONT)
        os.kill(pid, signal.SIGTERM)
        assert os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]) == 11

import socket
import time
from urllib.parse import urlsplit

import requests

FEES = "/crm/v3/objects/fees"

http = requests.Session()
http.trust_env = False
http.headers.update({"Authorization": "Bearer sandbox-token", "Addepar-Firm": "1"})


def is_listening(url):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", urlsplit(url).port)) == 0


def wait_until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline, "it did not happen within 30 s"
        time.sleep(0.02)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]

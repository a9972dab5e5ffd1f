"""The image, unpacked and run without a container engine."""

import json
import os
import socket
import ssl
import subprocess
import tarfile
from pathlib import Path

import pytest
import yaml
from support import FEES, free_port, http

[ARCHIVE] = Path(os.environ["PACKAGES"]).glob("*.oci.tar")


class Image:
    def __init__(self, folder):
        self.layout, self.root = folder / "layout", folder / "root"
        with tarfile.open(ARCHIVE) as archive:
            archive.extraction_filter = getattr(tarfile, "data_filter", None)
            archive.extractall(self.layout)
        # umoci checks every digest.
        unpack = ["umoci", "raw", "unpack", f"--image={self.layout}:latest", self.root]
        subprocess.run(unpack + ["--rootless"] * (os.geteuid() != 0), check=True)
        [self.manifest] = json.loads((self.layout / "manifest.json").read_bytes())
        config = json.loads((self.layout / self.manifest["Config"]).read_bytes())
        self.config = config["config"]

    def start(self, command, variables):
        """As root, it runs as the image's user and sees only the image's files."""
        if os.geteuid() == 0:
            confine = [
                os.path.abspath("bin/chroot"),
                f"--userspec={self.config['User']}",
            ]
            command = [*confine, self.root, *command]
        else:
            command = [f"{self.root}{command[0]}", *command[1:]]
            variables = {
                name: f"{self.root}{value}" if value.startswith("/") else value
                for name, value in variables.items()
            }
        environment = dict(pair.split("=") for pair in self.config["Env"]) | variables
        return subprocess.Popen(command, env=environment, stdout=subprocess.PIPE)


@pytest.fixture
def image(tmp_path):
    return Image(tmp_path)


def test_it_is_small_and_holds_the_binary_of_the_other_packages(image):
    files = [path for path in image.root.rglob("*") if path.is_file()]
    names = sorted(path.name for path in files)
    assert names == ["LICENSE-APACHE", "LICENSE-MIT", "feekit-mock"]
    assert sum(path.stat().st_size for path in files) < 15_000_000
    assert image.config["User"] == "65532:65532"
    assert all((image.layout / layer).is_file() for layer in image.manifest["Layers"])

    [from_npm] = Path("node_modules").glob("feekit-mock-*/feekit-mock")
    binaries = [image.root / "feekit-mock", from_npm, Path("venv/bin/feekit-mock")]
    assert len({path.read_bytes() for path in binaries}) == 1


def test_it_serves_as_the_compose_recipe_sets_it_up_and_knows_its_health(image):
    service = yaml.safe_load(Path("compose.yaml").read_text())["services"]["feekit"]
    assert [f"{service['image']}:latest"] == image.manifest["RepoTags"]
    kind, *check = image.config["Healthcheck"]["Test"]
    assert service["healthcheck"]["test"] == [kind, *check]
    port = free_port()
    variables = service["environment"] | {
        "FEEKIT_PORT": str(port),
        "FEEKIT_TLS_PORT": "0",
        "FEEKIT_DATA_DIR": "/data",
    }

    def health():
        with image.start(check, variables) as process:
            return process.wait()

    assert health() == 1
    with image.start(image.config["Entrypoint"], variables) as server:
        try:
            first_line = server.stdout.readline().decode()
            assert f"http://0.0.0.0:{port}" in first_line
            assert health() == 0
            assert http.get(f"http://127.0.0.1:{port}{FEES}").ok

            trusting = ssl.create_default_context(cafile=image.root / "tls/ca.pem")
            plain = socket.create_connection(
                ("127.0.0.1", first_line.split(":")[-1].strip())
            )
            with trusting.wrap_socket(plain, server_hostname="feekit") as secure:
                assert ("DNS", "feekit") in secure.getpeercert()["subjectAltName"]
        finally:
            server.terminate()
    assert (server.returncode, health()) == (0, 1)

"""Makes the image with umoci, which needs no container engine and no privileges.

Usage: assemble.py BINARY VERSION OUT.oci.tar
"""

import hashlib
import json
import re
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
# With a host, so that no engine looks for the name in a public registry.
TAG = "localhost/feekit-mock:latest"
NANOSECONDS = 10**9


def dockerfile_settings() -> dict[str, str]:
    """The arguments of each instruction in the Dockerfile's last stage, but COPY."""
    stage = (HERE / "Dockerfile").read_text().split("FROM scratch\n")[1]
    settings: dict[str, str] = {}
    for line in stage.splitlines():
        instruction, _, arguments = line.partition(" ")
        if instruction in settings:
            raise SystemExit(f"the Dockerfile's last stage has {instruction} twice")
        if instruction != "COPY":
            settings[instruction] = arguments
    return settings


def health_check(arguments: str) -> dict[str, Any]:
    options, command = arguments.split(" CMD ")
    check: dict[str, Any] = {"Test": ["CMD", *json.loads(command)]}
    for name, seconds in re.findall(r"--([a-z-]+)=(\d+)s", options):
        check[name.title().replace("-", "")] = int(seconds) * NANOSECONDS
    return check


def owned_by_root(entry: tarfile.TarInfo) -> tarfile.TarInfo:
    entry.uid, entry.gid, entry.uname, entry.gname = 0, 0, "", ""
    entry.mode = 0o755 if entry.mode & 0o100 else 0o644
    return entry


def write_layer(path: Path, binary: Path, user: str) -> None:
    with tarfile.open(path, "w", dereference=True) as layer:
        layer.add(binary, "feekit-mock", filter=owned_by_root)
        for licence in sorted(HERE.parents[2].glob("LICENSE-*")):
            layer.add(licence, licence.name, filter=owned_by_root)
        for name in (".", "data", "tls"):
            folder = tarfile.TarInfo(name)
            folder.type, folder.mode = tarfile.DIRTYPE, 0o755
            if name != ".":
                folder.uid, folder.gid = map(int, user.split(":"))
            layer.addfile(folder)


def blob_path(descriptor: dict[str, Any]) -> str:
    return "blobs/" + str(descriptor["digest"]).replace(":", "/")


def add_for_docker(layout: Path, check: dict[str, Any]) -> None:
    """Adds what OCI lacks: a health check, and the manifest that `docker load` reads."""

    def take(descriptor: dict[str, Any]) -> Any:
        blob = layout / blob_path(descriptor)
        document = json.loads(blob.read_bytes())
        blob.unlink()
        return document

    def put(descriptor: dict[str, Any], document: object) -> None:
        content = json.dumps(document).encode()
        digest = hashlib.sha256(content).hexdigest()
        descriptor.update(digest=f"sha256:{digest}", size=len(content))
        (layout / blob_path(descriptor)).write_bytes(content)

    index = json.loads((layout / "index.json").read_bytes())
    [image] = index["manifests"]
    manifest = take(image)
    config = take(manifest["config"])
    config["config"]["Healthcheck"] = check
    put(manifest["config"], config)
    put(image, manifest)
    image["annotations"]["io.containerd.image.name"] = TAG
    (layout / "index.json").write_text(json.dumps(index))

    entry = {
        "Config": blob_path(manifest["config"]),
        "Layers": [blob_path(layer) for layer in manifest["layers"]],
        "RepoTags": [TAG],
    }
    (layout / "manifest.json").write_text(json.dumps([entry]))


def assemble(binary: Path, version: str, out: Path, scratch: Path) -> None:
    def umoci(*arguments: str) -> None:
        subprocess.run(["umoci", *arguments], cwd=scratch, check=True)

    settings = dockerfile_settings()
    write_layer(scratch / "layer.tar", binary, settings["USER"])
    image = "--image=layout:latest"
    umoci("init", "--layout=layout")
    umoci("new", image)
    umoci("raw", "add-layer", image, "layer.tar")
    umoci(
        "config",
        image,
        f"--config.user={settings['USER']}",
        f"--config.exposedports={settings['EXPOSE']}/tcp",
        f"--config.label=org.opencontainers.image.version={version}",
        *(f"--config.env={pair}" for pair in settings["ENV"].split()),
        *(f"--config.entrypoint={word}" for word in json.loads(settings["ENTRYPOINT"])),
    )
    umoci("gc", "--layout=layout")

    layout = scratch / "layout"
    add_for_docker(layout, health_check(settings["HEALTHCHECK"]))
    with tarfile.open(out, "w") as archive:
        for path in sorted(layout.iterdir()):
            archive.add(path, path.name, filter=owned_by_root)


if __name__ == "__main__":
    binary, version, out = sys.argv[1:]
    with tempfile.TemporaryDirectory() as scratch:
        assemble(Path(binary), version, Path(out), Path(scratch))

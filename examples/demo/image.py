"""An image that `docker pull` accepts and a chart that `helm pull` does, built without either."""

import gzip
import hashlib
import io
import json
import platform
import tarfile
from dataclasses import dataclass

MANIFEST_TYPE = "application/vnd.oci.image.manifest.v1+json"
_CONFIG_TYPE = "application/vnd.oci.image.config.v1+json"
_LAYER_TYPE = "application/vnd.oci.image.layer.v1.tar+gzip"
_CHART_CONFIG_TYPE = "application/vnd.cncf.helm.config.v1+json"
_CHART_TYPE = "application/vnd.cncf.helm.chart.content.v1.tar+gzip"
_ARCHITECTURES = {"x86_64": "amd64", "aarch64": "arm64"}


@dataclass(frozen=True)
class Image:
    manifest: bytes
    blobs: tuple[bytes, ...]


def digest(content: bytes) -> str:
    return f"sha256:{hashlib.sha256(content).hexdigest()}"


def image_of(name: str, content: bytes) -> Image:
    """An image that holds this one file, and so has nothing to run."""
    archive = _tar(name, content)
    layer = gzip.compress(archive, mtime=0)
    config = _json(
        architecture=_ARCHITECTURES.get(platform.machine(), platform.machine()),
        os="linux",
        config={},
        rootfs={"type": "layers", "diff_ids": [digest(archive)]},
    )
    return _assembled(config, _CONFIG_TYPE, layer, _LAYER_TYPE)


def chart_of(name: str, version: str) -> Image:
    """A Helm chart with no templates. JSON is YAML too, so its config serves as `Chart.yaml`."""
    config = _json(apiVersion="v2", name=name, version=version)
    layer = gzip.compress(_tar(f"{name}/Chart.yaml", config), mtime=0)
    return _assembled(config, _CHART_CONFIG_TYPE, layer, _CHART_TYPE)


def _assembled(config: bytes, config_type: str, layer: bytes, layer_type: str) -> Image:
    manifest = _json(
        schemaVersion=2,
        mediaType=MANIFEST_TYPE,
        config=_descriptor(config, config_type),
        layers=[_descriptor(layer, layer_type)],
    )
    return Image(manifest, (layer, config))


def _tar(name: str, content: bytes) -> bytes:
    entry = tarfile.TarInfo(name)
    entry.size = len(content)
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w") as archive:
        archive.addfile(entry, io.BytesIO(content))
    return buffer.getvalue()


def _descriptor(content: bytes, media_type: str) -> dict[str, object]:
    return {"mediaType": media_type, "digest": digest(content), "size": len(content)}


def _json(**fields: object) -> bytes:
    """Ends in a newline, since the tour shows it in a terminal."""
    return json.dumps(fields).encode() + b"\n"

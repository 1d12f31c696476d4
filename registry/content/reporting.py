"""Telling the catalog what a manifest is, in its own words."""

import re
from collections import Counter
from datetime import datetime
from pathlib import PurePosixPath

from gateway.catalog.index.contents import Content
from registry.content.documents import IMAGE_CONFIGS, Descriptor, Document

_TITLE = "org.opencontainers.image.title"
_IS_FOLDER = "io.deis.oras.content.unpack"
_REFERENCE_TYPE = "vnd.docker.reference.type"
_ATTACHMENT_TYPE = re.compile(
    r"cosign|sigstore|notary|signature|in-toto|dsse|spdx|cyclonedx|syft|sbom|openvex"
)


def content_of(repository: str, digest: str, document: Document, entered_at: datetime) -> Content:
    listed = document.named_manifests
    attestations = {each.digest for each in listed if is_attestation(each)}
    return Content(
        repository,
        digest,
        entered_at,
        is_image=document.config is not None and document.config.media_type in IMAGE_CONFIGS,
        blobs=[blob.digest for blob in document.named_blobs],
        files=list(files_in(document).values()),
        manifests=[each.digest for each in listed if each.digest not in attestations],
        attestations=sorted(attestations),
        subject=document.subject.digest if document.subject else None,
    )


def files_in(document: Document) -> dict[str, str]:
    """Digests by file name. An image, a signature or an SBOM has none."""
    # A foreign layer was never checked against the repository, so it could name anybody's blob.
    layers = [layer for layer in document.layers or () if _title(layer) and not layer.is_foreign]
    is_attachment = (
        document.subject is not None
        or _ATTACHMENT_TYPE.search(document.kind or "")
        or all(_ATTACHMENT_TYPE.search(layer.media_type) for layer in layers)
    )
    if is_attachment or document.kind in IMAGE_CONFIGS:
        return {}
    paths = {_path(layer): layer.digest for layer in layers}
    uses = Counter(path.name for path in paths)
    return {
        path.name if uses[path.name] == 1 else "_".join(path.parts): digest
        for path, digest in paths.items()
    }


def is_attestation(listed: Descriptor) -> bool:
    """BuildKit lists an image's provenance and SBOM beside it, as a platform of their own."""
    is_marked = (listed.annotations or {}).get(_REFERENCE_TYPE) == "attestation-manifest"
    return is_marked or listed.platform == {"architecture": "unknown", "os": "unknown"}


def _title(layer: Descriptor) -> str:
    return (layer.annotations or {}).get(_TITLE, "")


def _path(layer: Descriptor) -> PurePosixPath:
    """oras packs a folder as a gzipped tar under the folder's own name."""
    is_folder = (layer.annotations or {}).get(_IS_FOLDER) == "true"
    return PurePosixPath(
        _title(layer).replace("\\", "/").strip("/") + (".tar.gz" if is_folder else "")
    )

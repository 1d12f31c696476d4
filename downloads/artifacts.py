"""Push once, deliver both ways: the files of a tagged artifact are that release's files too."""

import re
from collections import Counter
from pathlib import PurePosixPath

from sqlalchemy import select

from downloads.names import LATEST, is_file_name
from downloads.publishing import Place, set_file
from downloads.tables import files, releases
from gateway.access.context import Context
from gateway.storage.database import Change
from gateway.web.errors import ApiError, Fault, quoted
from registry.documents import Descriptor, Document
from registry.tagging import TagChanged

_TITLE = "org.opencontainers.image.title"
_IS_FOLDER = "io.deis.oras.content.unpack"
# The tags under which cosign, and clients without the referrers API, attach things to a digest.
_ATTACHMENT_TAG = re.compile(r"sha(256|512)-[0-9a-f]{64}(\..*)?")
_ATTACHMENT_TYPE = re.compile(
    r"cosign|sigstore|notary|signature|in-toto|dsse|spdx|cyclonedx|syft|sbom|openvex"
)
_IMAGE_CONFIGS = (
    "application/vnd.oci.image.config.v1+json",
    "application/vnd.docker.container.image.v1+json",
)


async def follow_tag(context: Context, change: Change, event: TagChanged) -> None:
    """Make the release's pushed files those of the tag. Uploaded ones stay as they are."""
    repository, version = event.repository, event.name
    if (
        repository.name != repository.slug
        or version == LATEST
        or _ATTACHMENT_TAG.fullmatch(version)
    ):
        return
    product = context.products.by_id[repository.product_id]
    wanted = files_in(event.document) if event.document else {}
    query = select(files).join(releases).filter_by(product_id=product.id, version=version)
    present = {row.name: row for row in await change.rows(query)}
    for name, row in present.items():
        if row.pushed and name not in wanted:
            await set_file(context, change, Place(product, version, name), None, pushed=True)
    for name, digest in wanted.items():
        before = present.get(name)
        if before is None or (before.pushed and before.digest != digest):
            await set_file(context, change, Place(product, version, name), digest, pushed=True)
        elif before.digest != digest:
            detail = f"Release {version} has an uploaded file {quoted(name)} with other bytes."
            raise ApiError(Fault.IMMUTABLE, detail)


def files_in(document: Document) -> dict[str, str]:
    """Digests by file name. An image, a signature or an SBOM has none."""
    # A foreign layer was never checked against the repository, so it could name anybody's blob.
    layers = [layer for layer in document.layers or () if _title(layer) and not layer.is_foreign]
    is_attachment = (
        document.subject is not None
        or _ATTACHMENT_TYPE.search(document.kind or "")
        or all(_ATTACHMENT_TYPE.search(layer.media_type) for layer in layers)
    )
    if is_attachment or document.kind in _IMAGE_CONFIGS:
        return {}
    paths = {_path(layer): layer.digest for layer in layers}
    uses = Counter(path.name for path in paths)
    named = {
        path.name if uses[path.name] == 1 else "_".join(path.parts): digest
        for path, digest in paths.items()
    }
    return {name: digest for name, digest in named.items() if is_file_name(name)}


def _title(layer: Descriptor) -> str:
    return (layer.annotations or {}).get(_TITLE, "")


def _path(layer: Descriptor) -> PurePosixPath:
    """oras packs a folder as a gzipped tar under the folder's own name."""
    is_folder = (layer.annotations or {}).get(_IS_FOLDER) == "true"
    return PurePosixPath(
        _title(layer).replace("\\", "/").strip("/") + (".tar.gz" if is_folder else "")
    )

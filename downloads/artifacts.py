"""Push once, deliver both ways: the files of a tagged artifact are that release's files too."""

import re
from collections import Counter
from collections.abc import Mapping
from datetime import datetime
from pathlib import PurePosixPath

from sqlalchemy import select

from downloads.names import is_file_name
from downloads.publishing import Place, set_file
from downloads.tables import files
from gateway.access.model import Product
from gateway.catalog.releases import ensure_release
from gateway.catalog.tables import releases
from gateway.catalog.versions import is_moving_tag, parse_version
from gateway.runtime.context import Context
from gateway.runtime.events import ChangedTag, TagEvent
from gateway.storage.database import Change
from gateway.web.errors import ApiError, Fault, quoted
from registry.content.documents import IMAGE_CONFIGS, Descriptor, Document
from registry.content.manifests import entered_at, stored_document
from registry.content.repositories import Repository
from registry.content.tables import tags

_TITLE = "org.opencontainers.image.title"
_IS_FOLDER = "io.deis.oras.content.unpack"
_ATTACHMENT_TYPE = re.compile(
    r"cosign|sigstore|notary|signature|in-toto|dsse|spdx|cyclonedx|syft|sbom|openvex"
)


async def follow_tags(context: Context, change: Change, event: TagEvent) -> None:
    """Make a release of each version tag, and keep its pushed files in step with the tag."""
    for tag in event.items:
        # A moving tag makes no release: it would be a second way to a yanked one.
        if parse_version(tag.name) is not None:
            await _follow_version_tag(context, change, tag)


async def _follow_version_tag(context: Context, change: Change, tag: ChangedTag) -> None:
    repository = Repository(tag.product_id, tag.repository)
    product = context.products.by_id[repository.product_id]
    entered = await entered_at(change, repository, tag.digest) if tag.digest else None
    beside = select(tags.c.name).filter_by(repository_id=repository.id, manifest=tag.digest)
    names = await change.scalars(beside)
    moving = [name for name in names if is_moving_tag(name, names)]
    if entered and tag.name not in moving:
        # An image has no files, but staff date it, set its channel and yank it all the same.
        await ensure_release(context, change, product, tag.name, entered)
    if repository.name == repository.slug:
        document = await stored_document(change, repository, tag.digest) if tag.digest else None
        wanted = {tag.name: files_in(document) if document else {}}
        wanted |= {name: {} for name in moving}
        for version, held in wanted.items():
            await _set_pushed(context, change, product, version, held, entered)


async def _set_pushed(
    context: Context,
    change: Change,
    product: Product,
    version: str,
    wanted: Mapping[str, str],
    entered: datetime | None,
) -> None:
    """Make these the release's pushed files. Uploaded ones stay as they are."""
    query = select(files).join(releases).filter_by(product_id=product.id, version=version)
    present = {row.name: row for row in await change.rows(query.where(files.c.superseded == ""))}
    for name, row in present.items():
        if row.pushed and name not in wanted:
            await set_file(context, change, Place(product, version, name), None, pushed=True)
    for name, digest in wanted.items():
        before = present.get(name)
        if before is None or (before.pushed and before.digest != digest):
            await set_file(
                context, change, Place(product, version, name), digest, pushed=True, entered=entered
            )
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
    if is_attachment or document.kind in IMAGE_CONFIGS:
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

"""Putting files into releases, and taking them out."""

from collections.abc import AsyncIterable
from datetime import datetime
from typing import NamedTuple

from pydantic import Field
from sqlalchemy import delete, select

from downloads.names import checked_file_name
from downloads.tables import files
from gateway.access.model import Product
from gateway.catalog.releases import RELEASES, ensure_release, get_release
from gateway.catalog.tables import releases, releases_topic
from gateway.catalog.versions import checked_version
from gateway.names import new_id
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.events import ChangedFile, FileChange, FileEvent
from gateway.runtime.records import Records
from gateway.storage.blobs import Blob
from gateway.storage.database import AnyRow, Change
from gateway.storage.tables import grants
from gateway.web.errors import ApiError, Fault, quoted, wrong_digest
from gateway.web.models import Input
from registry.content.repositories import Repository
from registry.content.tables import repositories, tag_history
from registry.content.tags import refuse_if_immutable


class Place(NamedTuple):
    product: Product
    version: str
    name: str


class UploadOptions(Input):
    replace: bool = Field(default=False, description="Allow other bytes under a published name.")
    digest: str | None = Field(
        default=None, pattern=r"^sha256:[0-9a-f]{64}$", description="Refuse any other content."
    )


async def upload_file(
    context: Context,
    product: Product,
    version: str,
    name: str,
    blocks: AsyncIterable[bytes],
    options: UploadOptions,
) -> tuple[Blob, bool]:
    """The file's blob, and whether the name is new. The first file creates the release."""
    checked_version(version)
    checked_file_name(name)
    blobs = context.instance.blobs
    async with blobs.scratch() as spent:
        blob = await blobs.receive(blocks)
        spent.append(blob)
        if options.digest not in (None, blob.digest):
            raise wrong_digest(blob.digest)
        async with context.change() as change:
            await blobs.adopt(change, blob)
            query = select(files).join(releases).filter_by(product_id=product.id, version=version)
            before = await change.first(query.where(files.c.name == name, files.c.superseded == ""))
            if before is None or before.digest != blob.digest:
                if before and not options.replace:
                    detail = f"{quoted(name)} has other bytes; add ?replace=true to replace them."
                    raise ApiError(Fault.IMMUTABLE, detail)
                await set_file(context, change, Place(product, version, name), blob.digest)
    return blob, before is None


async def delete_file(context: Context, product: Product, version: str, name: str) -> None:
    async with context.change() as change:
        await get_release(Records(context, RELEASES, change), product.id, version)
        if await set_file(context, change, Place(product, version, name), None) is None:
            raise ApiError(Fault.NOT_FOUND, "The release has no such file.")


async def delete_release(context: Context, product: Product, version: str) -> None:
    async with context.change() as change:
        editor = Editor(context, RELEASES, change)
        release = await get_release(editor, product.id, version)
        images = select(tag_history).join(repositories).filter_by(product_id=product.id)
        if release["yanked_at"] and await change.first(images.where(tag_history.c.name == version)):
            raise ApiError(
                Fault.CONFLICT, "That would lift the yank: delete its images by digest first."
            )
        held = select(files.c.digest).filter_by(release_id=release["id"])
        await context.instance.blobs.restart_grace(change, held)
        await editor.delete(release)


async def set_file(
    context: Context,
    change: Change,
    place: Place,
    digest: str | None,
    *,
    pushed: bool = False,
    entered: datetime | None = None,
) -> str | None:
    """Publish, replace or, with no digest, remove a file. Returns the digest that it had.

    `pushed` says that a tag is being followed, to an artifact that `entered` the product then.
    """
    product, version, name = place
    release = await ensure_release(context, change, product, version, entered)
    row = {"release_id": release.id, "name": name}
    gone = delete(files).filter_by(**row, **({"superseded": ""} if digest else {}))
    removed = await change.rows(gone.returning(*files.c))
    old = next((each for each in removed if not each.superseded), None)
    before: str | None = old.digest if old else None
    if removed:
        await context.instance.blobs.restart_grace(change, [each.digest for each in removed])
    if old and old.pushed and not pushed:
        await refuse_if_immutable(change, Repository(product.id, product.slug), [version])
    if digest:
        # A new name belongs to its release, but new bytes under an old name are an update.
        dated = entered or (context.now() if old else release.created_at)
        await change.insert(
            files,
            {**row, "superseded": "", "digest": digest, "pushed": pushed, "created_at": dated},
        )
        await _keep_replaced_bytes(change, row, old, dated)
    change.touch(releases_topic(product.id))
    happened: FileChange = "file.replaced" if before else "file.published"
    await context.record(
        change,
        FileEvent(happened if digest else "file.deleted", [ChangedFile(product.id, version, name)]),
        product=product.slug,
        before=before and {"version": version, "name": name, "digest": before},
        after=digest and {"version": version, "name": name, "digest": digest},
    )
    return before


async def _keep_replaced_bytes(
    change: Change, place: dict[str, str], old: AnyRow | None, dated: datetime
) -> None:
    """Replaced bytes stay only if somebody's updates ended between them and the new ones."""
    await change.execute(
        delete(files)
        .filter_by(**place)
        .where(files.c.superseded != "", files.c.created_at >= dated)
    )
    if old is not None:
        between = grants.c.updates_until >= old.created_at, grants.c.updates_until < dated
        if await change.first(
            select(grants.c.id).filter_by(revoked_at=None).where(*between).limit(1)
        ):
            await change.insert(files, old._asdict() | {"superseded": new_id("old")})

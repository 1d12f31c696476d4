"""Putting files into releases, and taking them out."""

from collections.abc import AsyncIterable
from typing import NamedTuple

from pydantic import Field
from sqlalchemy import delete, select, update

from downloads.finding import blob_topic
from downloads.names import checked_file_name
from downloads.tables import files
from gateway.access.model import Product
from gateway.catalog import editing
from gateway.catalog.index.held_names import Name
from gateway.catalog.index.holdings import drop, hold
from gateway.catalog.index.recording import Recording
from gateway.catalog.index.release_rows import ensure_release
from gateway.catalog.index.settling import recording_in
from gateway.catalog.keys import ReleaseName
from gateway.catalog.publishers import require_publishable
from gateway.catalog.releases import RELEASES, get_release
from gateway.catalog.tables import releases
from gateway.names import new_id
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.events import ChangedFile, FileChange, FileEvent
from gateway.runtime.policy import Record
from gateway.runtime.records import Records
from gateway.storage.blobs import Blob
from gateway.storage.database import Change
from gateway.web.errors import ApiError, Fault, quoted, wrong_digest
from gateway.web.models import Input
from registry.content.repositories import Repository
from registry.content.tags import refuse_if_immutable


class UploadOptions(Input):
    replace: bool = Field(default=False, description="Allow other bytes under a published name.")
    digest: str | None = Field(
        default=None, pattern=r"^sha256:[0-9a-f]{64}$", description="Refuse any other content."
    )


class Upload(NamedTuple):
    digest: str
    size: int
    is_new: bool
    """Whether the release had no file of that name."""
    release: Record
    warnings: tuple[str, ...] = ()


async def upload_file(
    context: Context,
    product: Product,
    version: str,
    name: str,
    blocks: AsyncIterable[bytes],
    options: UploadOptions,
) -> Upload:
    """Store a file. The first creates the release."""
    editing.checked_version(version)
    checked_file_name(name)
    blobs = context.instance.blobs
    async with blobs.scratch() as spent:
        blob = await blobs.receive(blocks)
        spent.append(blob)
        if options.digest not in (None, blob.digest):
            raise wrong_digest(blob.digest)
        async with context.change() as change:
            return await publish_blob(context, change, product, version, name, blob, options)


async def publish_blob(
    context: Context,
    change: Change,
    product: Product,
    version: str,
    name: str,
    blob: Blob,
    options: UploadOptions,
) -> Upload:
    """Make a received object a file of a release, unless the name has other bytes."""
    await context.instance.blobs.adopt(change, blob)
    before = await published_digest(change, product, version, name)
    if before != blob.digest:
        if before and not options.replace:
            detail = f"{quoted(name)} has other bytes; add ?replace=true to replace them."
            raise ApiError(Fault.IMMUTABLE, detail)
        async with recording_in(context, change, product.id) as recording:
            await require_publishable(recording, ReleaseName.of(version, recording.naming))
            await set_file(recording, version, name, blob.digest)
    release = await get_release(Records(context, RELEASES, change), product.id, version)
    warnings = await _other_bytes_of(change, release, name, blob.digest)
    return Upload(blob.digest, blob.size, before is None, release, warnings)


async def _other_bytes_of(
    change: Change, release: Record, name: str, digest: str
) -> tuple[str, ...]:
    """A warning for each other spelling of the release whose file of this name differs."""
    query = select(releases.c.version).join(files).filter_by(name=name, superseded="")
    spellings = releases.c.product_id == release["product_id"], releases.c.key == release["key"]
    return tuple(
        f"{name} has other bytes under {version}, which is the same release. Delete one of the two."
        for version in await change.scalars(query.where(*spellings, files.c.digest != digest))
    )


async def published_digest(change: Change, product: Product, version: str, name: str) -> str | None:
    query = select(files.c.digest).join(releases).filter_by(product_id=product.id, version=version)
    digest: str | None = await change.scalar(
        query.where(files.c.name == name, files.c.superseded == "")
    )
    return digest


async def delete_file(context: Context, product: Product, version: str, name: str) -> None:
    async with context.change() as change, recording_in(context, change, product.id) as recording:
        await get_release(Records(context, RELEASES, change), product.id, version)
        if await set_file(recording, version, name, None) is None:
            raise ApiError(Fault.NOT_FOUND, "The release has no such file.")


async def delete_release(context: Context, product: Product, version: str) -> None:
    async with context.change() as change, recording_in(context, change, product.id) as recording:
        editor = Editor(context, RELEASES, change)
        release = await get_release(editor, product.id, version)
        held = select(files.c.digest).filter_by(release_id=release["id"])
        await context.instance.blobs.restart_grace(change, held)
        for name in await change.scalars(held.with_only_columns(files.c.name).distinct()):
            await drop(Name.of_file(recording, version, name))
        await editing.delete_release(recording, editor, release)


async def set_file(
    recording: Recording, version: str, name: str, digest: str | None, *, pushed: bool = False
) -> str | None:
    """Publish, replace or, with no digest, remove a file. Returns the digest that it had.

    `pushed` says that an artifact's tag is being followed.
    """
    context, change, product_id = recording.context, recording.change, recording.product_id
    reported = Name.of_file(recording, version, name)
    row = {"release_id": (await ensure_release(recording, reported.release)).id, "name": name}
    old = await change.first(select(files).filter_by(**row, superseded=""))
    before: str | None = old.digest if old else None
    if old and old.pushed and not pushed:
        await refuse_if_immutable(change, Repository(product_id, recording.slug), [version])
    if digest:
        # The bytes that it replaces stay, for customers whose updates ended before now.
        await change.execute(delete(files).filter_by(**row, digest=digest))
        replaced = update(files).filter_by(**row, superseded="")
        await change.execute(replaced.values(superseded=new_id("old")))
        new = {"superseded": "", "digest": digest, "pushed": pushed, "created_at": context.now()}
        await change.insert(files, row | new)
        change.touch(blob_topic(digest))
        await hold(reported, digest)
    else:
        await context.instance.blobs.restart_grace(change, select(files.c.digest).filter_by(**row))
        await change.execute(delete(files).filter_by(**row))
        await drop(reported)
    happened: FileChange = "file.replaced" if before else "file.published"
    await context.record(
        change,
        FileEvent(happened if digest else "file.deleted", [ChangedFile(product_id, version, name)]),
        product=recording.slug,
        before=before and {"version": version, "name": name, "digest": before},
        after=digest and {"version": version, "name": name, "digest": digest},
    )
    return before

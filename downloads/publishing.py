"""Putting files into releases, and taking them out."""

from collections.abc import AsyncIterable
from datetime import datetime
from typing import NamedTuple

from pydantic import Field
from sqlalchemy import delete, select

from downloads.names import checked_file_name, checked_version
from downloads.releases import RELEASES, get_release
from downloads.tables import files
from gateway.access.context import Context
from gateway.access.model import Product
from gateway.access.policies.editor import Editor
from gateway.access.policies.records import Records
from gateway.access.windows import channel_of
from gateway.storage.blobs import Blob
from gateway.storage.database import Change
from gateway.web.errors import ApiError, Fault, quoted, wrong_digest
from gateway.web.models import Input
from registry.repositories import Repository
from registry.tables import releases, releases_topic
from registry.tagging import refuse_if_immutable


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
            before = await change.first(query.where(files.c.name == name))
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
    row = {
        "release_id": await ensure_release(context, change, product, version, entered),
        "name": name,
    }
    old = await change.first(delete(files).filter_by(**row).returning(*files.c))
    before: str | None = old.digest if old else None
    if old:
        await context.instance.blobs.restart_grace(change, [old.digest])
    if old and old.pushed and not pushed:
        await refuse_if_immutable(change, Repository(product.id, product.slug), [version])
    if digest:
        await change.insert(
            files,
            {**row, "digest": digest, "pushed": pushed, "created_at": entered or context.now()},
        )
    change.touch(releases_topic(product.id))
    verb = "deleted" if digest is None else "published" if before is None else "replaced"
    await context.audit(
        change,
        f"file.{verb}",
        product=product.slug,
        before=before and {"version": version, "name": name, "digest": before},
        after=digest and {"version": version, "name": name, "digest": digest},
    )
    return before


async def ensure_release(
    context: Context, change: Change, product: Product, version: str, entered: datetime | None
) -> str:
    found = await change.scalar(
        select(releases.c.id).filter_by(product_id=product.id, version=version)
    )
    if found is None:
        values = {
            "product_id": product.id,
            "version": version,
            "notes": "",
            "channel": channel_of(version),
            "published_at": entered or context.now(),
        }
        found = (await Editor(context, RELEASES, change).create(values, given=()))["id"]
    return str(found)

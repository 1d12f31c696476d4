"""Putting files into releases, and taking them out."""

from collections.abc import AsyncIterable

from pydantic import Field
from sqlalchemy import delete, select

from downloads.names import checked_file_name, checked_version
from downloads.releases import RELEASES, find_release, get_release
from downloads.shelf import releases_topic
from downloads.tables import files
from gateway.access.context import Context
from gateway.access.editor import Editor
from gateway.access.model import Product
from gateway.access.records import Records
from gateway.storage.blobs import Blob
from gateway.storage.database import Change
from gateway.web.errors import ApiError, Fault, quoted, wrong_digest
from gateway.web.models import Input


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
        async with context.db.change() as change:
            await blobs.adopt(change, blob)
            row = {
                "release_id": await ensure_release(context, change, product, version),
                "name": name,
            }
            before = await change.scalar(select(files.c.digest).filter_by(**row))
            if before not in (None, blob.digest) and not options.replace:
                detail = f"{quoted(name)} has other bytes; add ?replace=true to replace them."
                raise ApiError(Fault.IMMUTABLE, detail)
            if before != blob.digest:
                await change.put(files, {**row, "digest": blob.digest, "created_at": context.now()})
                await record_file(context, change, product, version, name, before, blob.digest)
    return blob, before is None


async def delete_file(context: Context, product: Product, version: str, name: str) -> None:
    async with context.db.change() as change:
        release = await get_release(Records(context, RELEASES, change), product.id, version)
        remove = delete(files).filter_by(release_id=release["id"], name=name)
        digest = await change.scalar(remove.returning(files.c.digest))
        if digest is None:
            raise ApiError(Fault.NOT_FOUND, "The release has no such file.")
        await record_file(context, change, product, version, name, digest, None)


async def ensure_release(context: Context, change: Change, product: Product, version: str) -> str:
    editor = Editor(context, RELEASES, change)
    release = await find_release(editor, product.id, version)
    if release is None:
        release = await editor.create({"product_id": product.id, "version": version, "notes": ""})
    return str(release["id"])


async def record_file(
    context: Context,
    change: Change,
    product: Product,
    version: str,
    name: str,
    before: str | None,
    after: str | None,
) -> None:
    """Audit that a file's digest went from one value to another, and drop what was cached."""
    change.touch(releases_topic(product.id))
    verb = "deleted" if after is None else "published" if before is None else "replaced"
    place = {"version": version, "name": name}
    await context.audit(
        change,
        f"file.{verb}",
        product=product.slug,
        before=before and {**place, "digest": before},
        after=after and {**place, "digest": after},
    )

"""Uploading a file in pieces. They are the chunks of one of the registry's uploads."""

from collections.abc import AsyncIterator
from typing import NamedTuple

from downloads import publishing
from downloads.names import checked_file_name
from downloads.publishing import UploadOptions
from gateway.access.model import Product
from gateway.catalog.editing import checked_version
from gateway.catalog.releases import RELEASES, get_release
from gateway.runtime.context import Context
from gateway.runtime.records import Records
from gateway.web.errors import ApiError, Fault, quoted, too_large
from registry.content import finishing, uploads
from registry.content.repositories import Repository
from registry.content.uploads import Blocks, Upload

# Finishing holds a list of them. The largest file by default fits in pieces of 1 MiB.
MAX_PIECES = 100_000


class Target(NamedTuple):
    """The file that an upload is to become."""

    product: Product
    version: str
    name: str

    @property
    def repository(self) -> Repository:
        """What the upload belongs to. No real repository has a colon, so `/v2` cannot reach it."""
        path = f"{checked_version(self.version)}/{checked_file_name(self.name)}"
        return Repository(self.product.id, f"{self.product.slug}:{path}")


async def start(context: Context, target: Target, size: int | None) -> Upload:
    limit = context.instance.settings.max_blob_bytes
    if size is not None and size > limit:
        raise too_large(limit)
    return await uploads.start(context, target.repository, "sha256", size)


async def append(context: Context, upload: Upload, offset: int, blocks: Blocks) -> Upload:
    """Add a piece, which is stored whole or not at all."""
    if upload.digest:
        raise ApiError(Fault.CONFLICT, "The upload is finished, and takes no more pieces.")
    if offset != upload.size:
        detail = f"The next piece starts at offset {upload.size}."
        raise ApiError(Fault.CHUNK_OUT_OF_ORDER, detail, meta={"received": upload.size})
    if await uploads.count_chunks(context, upload) >= MAX_PIECES:
        detail = f"An upload has at most {MAX_PIECES} pieces; start again with larger ones."
        raise ApiError(Fault.TOO_LARGE, detail)
    return await uploads.append(context, upload, _within_stated_size(upload, blocks))


async def finish(
    context: Context, target: Target, upload: Upload, options: UploadOptions
) -> publishing.Upload:
    """Publish the file. After a refusal the upload stays, and after success so does its answer."""
    async with context.instance.blobs.scratch() as spent, finishing.turn(context, upload) as upload:
        if upload.digest:
            _require_digest(upload.digest, options)
            return await _published_before(context, target, upload.digest, upload.size)
        if upload.stated_size not in (None, upload.size):
            detail = f"Only {upload.size} of the {upload.stated_size} bytes have come."
            raise ApiError(Fault.SIZE_INVALID, detail, meta={"received": upload.size})
        whole = await finishing.join(context, upload, spent)
        _require_digest(whole.digest, options)
        async with context.change() as change:
            await finishing.mark_finished(change, upload, whole)
            published = await publishing.publish_blob(context, change, *target, whole, options)
        # It is still loose if those bytes were stored already.
        spent.append(whole)
    return published


async def _published_before(
    context: Context, target: Target, digest: str, size: int
) -> publishing.Upload:
    """The answer to a repeated finish, which never publishes again."""
    async with context.change() as change:
        if await publishing.published_digest(change, *target) != digest:
            detail = f"{quoted(target.name)} was published, and has since been replaced or deleted."
            raise ApiError(Fault.CONFLICT, detail)
        releases = Records(context, RELEASES, change)
        release = await get_release(releases, target.product.id, target.version)
    return publishing.Upload(digest, size, is_new=False, release=release)


def _require_digest(actual: str, options: UploadOptions) -> None:
    if options.digest not in (None, actual):
        detail = f"The content's digest is {actual}; this request published nothing."
        raise ApiError(Fault.DIGEST_INVALID, detail)


async def _within_stated_size(upload: Upload, blocks: Blocks) -> AsyncIterator[bytes]:
    size = upload.size
    async for block in blocks:
        size += len(block)
        if upload.stated_size is not None and size > upload.stated_size:
            detail = f"The piece goes past the stated size of {upload.stated_size} bytes."
            raise ApiError(Fault.SIZE_INVALID, detail)
        yield block

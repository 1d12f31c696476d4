"""`tollport publish`."""

import asyncio
import hashlib
from collections import Counter
from collections.abc import AsyncIterator
from pathlib import Path
from typing import Annotated

import typer

from admin.cli.api import Api, Json, address
from admin.cli.exits import Exit, Failure
from admin.cli.options import Product
from admin.cli.remote import remote
from admin.cli.reports import Report, listing
from admin.cli.terminal import progress_bar
from downloads.names import checked_file_name
from gateway.storage.objects import BLOCK_BYTES
from gateway.web.errors import ApiError

commands = typer.Typer()


@commands.command()
@remote
async def publish(
    api: Api,
    product: Product,
    version: Annotated[str, typer.Argument(help="The release, which is created if it is new.")],
    files: Annotated[list[Path], typer.Argument(exists=True, dir_okay=False, help="To upload.")],
    replace: Annotated[bool, typer.Option("--replace", help="Overwrite other bytes.")] = False,
) -> Report:
    """Upload files to a release. The server keeps each only if its digest is the file's."""
    _check(files)
    published: list[Json] = []
    for file in files:
        path = address("products", product, "releases", version, "files", file.name)
        try:
            published.append({"name": file.name} | await _upload(api, path, file, replace=replace))
        except OSError as error:
            raise Failure(f"{file}: {error.strerror}") from None
        except Failure as failure:
            cause = str(failure).replace("?replace=true", "--replace")
            raise Failure(f"{file}: {cause}", failure.status) from None
    return listing(published, ["name", "size", "digest"])


def _check(files: list[Path]) -> None:
    """Before the first upload, so that a slip does not leave half a release."""
    names = Counter(file.name for file in files)
    for file in files:
        if names[file.name] > 1:
            raise Failure(f"{file}: another of the files has the same name", Exit.USAGE)
        if not file.is_file():
            raise Failure(f"{file}: must be a regular file, since it is read twice", Exit.USAGE)
        try:
            checked_file_name(file.name)
        except ApiError as error:
            raise Failure(f"{file}: {error.detail}", Exit.USAGE) from None


async def _upload(api: Api, path: str, file: Path, *, replace: bool) -> Json:
    size = (await asyncio.to_thread(file.stat)).st_size
    digest = hashlib.sha256()
    async for block in _blocks(file, size, "Hashing"):
        digest.update(block)
    return await api.request(
        "PUT",
        path,
        {"digest": f"sha256:{digest.hexdigest()}", "replace": replace},
        data=_blocks(file, size, "Uploading"),
        headers={"Content-Length": str(size)},
        # So that a refusal comes before the bytes are sent, and not as a broken connection.
        expect100=True,
    )


async def _blocks(file: Path, size: int, verb: str) -> AsyncIterator[bytes]:
    with progress_bar(f"{verb} {file.name}", size, in_bytes=True) as bar, file.open("rb") as source:
        while block := await asyncio.to_thread(source.read, BLOCK_BYTES):
            yield block
            bar.advance(len(block))

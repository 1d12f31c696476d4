"""`tollport publish`. It imports models late, so that other commands do not wait for them."""

import asyncio
import hashlib
from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from admin.cli.api import Api, Json, address
from admin.cli.exits import Exit, Failure
from admin.cli.options import Product
from admin.cli.release_changes import (
    ChosenChannel,
    Notes,
    NotesFile,
    PublishedAt,
    release_address,
    release_changes,
    state_in_words,
)
from admin.cli.remote import remote
from admin.cli.reports import Report, show_table, warned
from admin.cli.sending import PieceSize, Sender, read_part
from admin.cli.terminal import print_lines, progress_bar

commands = typer.Typer()


@commands.command()
@remote
async def publish(
    api: Api,
    product: Product,
    version: Annotated[str, typer.Argument(help="The release, which is created if it is new.")],
    files: Annotated[
        list[Path] | None,
        typer.Argument(
            exists=True, dir_okay=False, help="To upload. A release of images needs none."
        ),
    ] = None,
    notes: Notes = None,
    notes_file: NotesFile = None,
    channel: ChosenChannel = None,
    published_at: PublishedAt = None,
    replace: Annotated[bool, typer.Option("--replace", help="Overwrite other bytes.")] = False,
    draft: Annotated[
        bool | None,
        typer.Option(
            "--draft/--no-draft",
            help="Leave a new release as a draft, or publish a draft that was begun elsewhere.",
            show_default=False,
        ),
    ] = None,
) -> Report:
    """Upload files to a release. A new one stays a draft until the last is in, and verified."""
    if _is_a_files_name(version):
        raise Failure(f"{version} is a file. Give the version before the files", Exit.USAGE)
    changes = release_changes(notes, notes_file, channel, published_at)
    if not files:
        return await _without_files(api, product, version, changes, draft=draft)
    _check(files)
    release = release_address(product, version)
    begun = await _begin_draft(api, product, version, keep=bool(draft))
    will_publish = begun is not None and (begun["uploading"] if draft is None else not draft)
    uploaded: list[Json] = []
    pieces = PieceSize()
    for file in files:
        path = f"{release}/files/{address(file.name)}"
        try:
            answer = await _upload(api, path, file, pieces, replace=replace)
        except (OSError, Failure) as error:
            raise _stopped(file, error, is_draft=begun is not None) from None
        uploaded.append({"name": file.name} | answer)
    if will_publish:
        # In one change with the notes, so that nobody sees or hears of it without them.
        changes["draft"] = False
    if changes:
        changed = await api.send("PATCH", release, **changes)
        state = {name: changed[name] for name in ("draft", "reading") if name in changed}
        uploaded = [each | state for each in uploaded]
    warnings = [warning for each in uploaded for warning in each.get("warnings", ())]
    return warned(Report(uploaded, lambda: _show(version, uploaded)), warnings)


def _is_a_files_name(version: str) -> bool:
    """Whether a shell has dropped an empty version, so that the first file took its place."""
    return not version.lstrip("v")[:1].isdigit() and Path(version).is_file()


async def _without_files(
    api: Api, product: str, version: str, changes: Json, *, draft: bool | None
) -> Report:
    """Describe a release of images. An unknown version may be a slip, so only --draft makes it."""
    if draft is None and not changes:
        raise Failure("give files to upload, or --notes-file for a release of images", Exit.USAGE)
    if draft:
        await _begin_draft(api, product, version, keep=True)
    elif draft is False:
        changes["draft"] = False
    release = await api.send("PATCH", release_address(product, version), **changes)
    return Report([], lambda: print_lines(state_in_words(version, release)))


async def _begin_draft(api: Api, product: str, version: str, *, keep: bool) -> Json | None:
    """The draft, which an earlier attempt may have made. None if the release is published."""
    path = address("products", product, "releases")
    try:
        return await api.send("POST", path, version=version, draft=True, uploading=not keep)
    except Failure as failure:
        # A 0.1.0 server has no drafts.
        if failure.code in ("E_EXISTS", "E_METHOD_NOT_ALLOWED") and not keep:
            return None
        raise


def _stopped(file: Path, error: OSError | Failure, *, is_draft: bool) -> Failure:
    left = " The release is still a draft: run this again to finish it." if is_draft else ""
    if isinstance(error, OSError):
        return Failure(f"{file}: {error.strerror}.{left}")
    cause = error.naming_option("?replace=true", "--replace")
    return Failure(f"{file}: {cause}{left}", error.status)


def _show(version: str, uploaded: list[Json]) -> None:
    show_table(uploaded, ["name", "size", "digest"])
    if "reading" in uploaded[-1]:
        print_lines(state_in_words(version, uploaded[-1]))


def _check(files: list[Path]) -> None:
    """Before the first upload, so that a slip does not leave half a release."""
    from downloads.names import checked_file_name
    from gateway.web.errors import ApiError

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


async def _upload(api: Api, path: str, file: Path, pieces: PieceSize, *, replace: bool) -> Json:
    size = (await asyncio.to_thread(file.stat)).st_size
    digest = hashlib.sha256()
    with progress_bar(f"Hashing {file.name}", size, in_bytes=True) as bar:
        async for block in read_part(file, range(size), bar):
            digest.update(block)
    options = {"digest": f"sha256:{digest.hexdigest()}", "replace": replace}
    with progress_bar(f"Uploading {file.name}", size, in_bytes=True) as bar:
        return await Sender(api, file, size, pieces, bar).send(path, options)

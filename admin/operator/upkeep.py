"""The operator's commands: `gc`, `verify`, `storage copy`, `storage adopt` and `db copy`."""

import sys
from collections.abc import Awaitable, Callable, Mapping
from contextlib import aclosing
from typing import Annotated

import typer

from admin.cli.terminal import print_note, progress_bar
from admin.operator.whereabouts import naming_whereabouts
from downloads.listings import files_with
from gateway.commands import Result, run_on_instance
from gateway.runtime.context import Context
from gateway.runtime.events import SummaryEvent
from gateway.settings import StartupError, load_settings
from gateway.storage.checking import Flaw, copy_blobs, stored_bytes, verify_blobs
from gateway.storage.database import Database
from gateway.storage.migrate import migrate
from gateway.storage.moving import (
    CopyFailed,
    copy_database,
    count_rows,
    tables_to_copy,
    undeclared_tables,
)
from gateway.storage.pairing import Standing
from gateway.storage.stores import store_for
from gateway.storage.tables import blobs, users
from gateway.storage.versioning import gc_notice
from registry.upkeep.damage import damaged_manifests, images_with
from registry.upkeep.garbage import Collected, collect_garbage

commands = typer.Typer()
storage = typer.Typer(name="storage", help="Work on the blob store.", no_args_is_help=True)
database = typer.Typer(name="db", help="Work on the database.", no_args_is_help=True)


@commands.command()
def gc(dry_run: Annotated[bool, typer.Option("--dry-run", help="Only count.")] = False) -> None:
    """Remove unused blobs, abandoned uploads and expired manifests. Safe while serving."""

    async def work(context: Context) -> Collected:
        stored = context.instance.blobs
        if dry_run and (standing := await stored.pairing.standing()).fix:
            print_note(f"A real run would stop: {standing.fact}. {standing.fix}")
        collected = await collect_garbage(context, dry_run=dry_run)
        if notice := await gc_notice(stored.store):
            print_note(notice)
        return collected

    found = _run(work)
    print("Would remove:" if dry_run else "Removed:")
    print(f"  unused blobs       {found.blobs} ({found.blob_bytes:,} bytes)")
    print(f"  expired manifests  {found.manifests}")
    print(f"  abandoned uploads  {found.uploads}")
    print(f"  leftover objects   {found.leftovers}")


@commands.command()
def verify() -> None:
    """Rehash the store, and name what is missing or damaged. Safe while serving."""

    async def work(context: Context) -> None:
        standing = await _require_right_store(context)
        if not standing.is_own_store:
            print_note(f"Nothing will be marked as damaged or sound: {standing.fact}.")
            print_note(standing.fix)
        db, store = context.db, context.instance.blobs.store
        with progress_bar("Verifying", await stored_bytes(db), in_bytes=True) as bar:
            flaws = await verify_blobs(db, store, bar.advance, mark=standing.is_own_store)
        await _fail_on(context, flaws | dict.fromkeys(await damaged_manifests(db), "damaged"))

    _run(work)
    print("Every blob and manifest matches its digest.")


@storage.command("copy")
def copy_storage(
    target: Annotated[str, typer.Argument(help="s3://bucket/prefix, or a folder.")],
) -> None:
    """Copy every blob to another store, and read it back. A second run copies what is new."""
    store = store_for(load_settings(storage_url=target))

    async def work(context: Context) -> None:
        await _require_right_store(context)
        async with aclosing(store):
            await store.prepare()
            with progress_bar("Copying", await stored_bytes(context.db), in_bytes=True) as bar:
                source = context.instance.blobs.store
                copied, flaws = await copy_blobs(context.db, source, store, bar.advance)
        print(f"Blobs copied and verified: {copied}. The target had any others already.")
        await _fail_on(context, flaws)

    _run(work)
    print(f"To switch, set TOLLPORT_STORAGE_URL={target}")


@storage.command()
def adopt(
    force: Annotated[
        bool, typer.Option("--force", help="Even if the store lacks this database's blobs.")
    ] = False,
) -> None:
    """Declare this database the store's live one, as after a restore. No other may then delete."""

    async def work(context: Context) -> None:
        pairing = context.instance.blobs.pairing
        if not force:
            standing = await _require_right_store(context)
            # A database's own store may have lost what was collected since the backup.
            if not (standing.is_own_store or await pairing.holds_every_blob()):
                raise Standing.WRONG.error()
        await pairing.adopt()
        after = {"blobs": await count_rows(context.db, [blobs])}
        async with context.change() as change:
            await context.record(change, SummaryEvent("storage.adopted", [after]), after=after)

    _run(work)
    print("This database is now the store's live one. Run `tollport verify` to check its blobs.")


@database.command("copy")
def copy_db(target: Annotated[str, typer.Argument(help="The URL of an empty database.")]) -> None:
    """Copy the database to another, and compare every row. Stop the server first."""
    url = load_settings(database_url=target).database

    async def work(context: Context) -> None:
        await _require_users(context)
        async with aclosing(Database(url)) as copy:
            await migrate(copy, setting="the target")
            rows = await count_rows(context.db, await tables_to_copy(context.db))
            with progress_bar("Copying", rows) as bar:
                await copy_database(context.db, copy, context.instance.migrations, bar.advance)
        if left := await undeclared_tables(context.db):
            print_note(f"Not copied, since no installed plugin declares them: {', '.join(left)}.")

    try:
        _run(work)
    except CopyFailed as error:
        raise StartupError(f"nothing was copied: {error}") from None
    print("Copied and verified. To switch, set TOLLPORT_DATABASE_URL to the target.")
    print("If the store stays the same, then run `tollport storage adopt`.")


def _run(work: Callable[[Context], Awaitable[Result]]) -> Result:
    with naming_whereabouts(load_settings()):
        return run_on_instance(work)


async def _require_users(context: Context) -> None:
    """Refuse an empty instance. A mistyped setting opens one, which would verify and copy well."""
    if not await count_rows(context.db, [users]):
        raise StartupError("no users here: check TOLLPORT_DATA_DIR and TOLLPORT_DATABASE_URL")


async def _require_right_store(context: Context) -> Standing:
    await _require_users(context)
    standing = await context.instance.blobs.pairing.establish(serving=False)
    if standing is Standing.WRONG:
        raise standing.error()
    return standing


async def _fail_on(context: Context, flaws: Mapping[str, Flaw]) -> None:
    if not flaws:
        return
    images = await images_with(context.db, set(flaws))
    for digest, flaw in sorted(flaws.items()):
        print(f"{flaw}: {digest}")
        for image in images[digest]:
            print(f"  image {image}")
        for file in await files_with(context.db, digest):
            print(f"  file {file.name} of {file.product} {file.version}")
    print("To repair these, push or upload the same content again.", file=sys.stderr)
    raise typer.Exit(1)

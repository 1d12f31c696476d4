"""`tollport release`."""

from typing import Annotated

import typer

from admin.cli.api import Api, Json, address
from admin.cli.changes import edit_record, given_changes, would
from admin.cli.exits import Exit, Failure
from admin.cli.options import Channels, DryRun, Product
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
from admin.cli.reports import (
    Report,
    counted,
    listing,
    sentence,
    show_record,
    show_section,
    warned,
)
from admin.cli.terminal import print_lines

_COLUMNS = ("version", "channel", "draft", "withdrawn", "published_at", "yanked_at", "yank_reason")

Version = Annotated[str, typer.Argument(help="The release's version.")]

commands = typer.Typer(
    name="release", help="List, describe, yank and restore releases.", no_args_is_help=True
)


@commands.command("list")
@remote
async def list_releases(api: Api, slug: Product, channel: Channels = None) -> Report:
    """List a product's releases, newest first."""
    found = await api.items(address("products", slug, "releases"))
    return listing([each for each in found if not channel or each["channel"] in channel], _COLUMNS)


@commands.command()
@remote
async def show(api: Api, product: Product, version: Version) -> Report:
    """Show a release, with its files and notes."""
    release = await api.get(release_address(product, version))
    files = await api.items(release_address(product, version, "files"))

    def show_all() -> None:
        show_record({name: release.get(name) for name in _COLUMNS})
        show_section("Files", files, ["name", "size", "digest"])
        if release["notes"]:
            print_lines(f"\nNotes:\n{release['notes']}")

    return Report(release | {"files": files}, show_all)


@commands.command()
@remote
async def draft(
    api: Api, product: Product, version: Version, notes: Notes = None, notes_file: NotesFile = None
) -> Report:
    """Begin a release as a draft, which customers do not see until `release publish`."""
    changes = release_changes(notes, notes_file, None, None)
    path = address("products", product, "releases")
    release = await api.send("POST", path, version=version, draft=True)
    if changes:
        release = await api.send("PATCH", release_address(product, version), **changes)
    return sentence(release, state_in_words(version, release))


@commands.command()
@remote
async def edit(
    api: Api,
    product: Product,
    version: Version,
    notes: Notes = None,
    notes_file: NotesFile = None,
    channel: ChosenChannel = None,
    no_channel: Annotated[
        bool, typer.Option("--no-channel", help="Read the channel from its name again.")
    ] = False,
    published_at: PublishedAt = None,
    dry_run: DryRun = False,
) -> Report:
    """Change a release's notes, channel or date. What is left out stays as it is."""
    changes = release_changes(notes, notes_file, channel, published_at)
    if no_channel and channel:
        raise Failure("give either --channel or --no-channel", Exit.USAGE)
    changes = changes | {"channel": None} if no_channel else given_changes(**changes)
    path = release_address(product, version)
    return await edit_record(api, path, version, changes, dry_run=dry_run)


@commands.command()
@remote
async def publish(
    api: Api,
    product: Product,
    version: Version,
    notes: Notes = None,
    notes_file: NotesFile = None,
    published_at: PublishedAt = None,
) -> Report:
    """Publish a draft: customers get all its images and files at once."""
    changes = release_changes(notes, notes_file, None, published_at)
    release = await api.send("PATCH", release_address(product, version), **changes, draft=False)
    return sentence(release, state_in_words(version, release))


@commands.command()
@remote
async def yank(
    api: Api,
    product: Product,
    version: Annotated[str, typer.Argument(help="The release's version, or any tag.")],
    reason: Annotated[str | None, typer.Option(help="Why. Only a dry run needs none.")] = None,
    notify: Annotated[
        bool, typer.Option("--notify", help="Mail the reason to those who fetched it.")
    ] = False,
    dry_run: DryRun = False,
) -> Report:
    """Take a release from customers at once, and list all that goes with it."""
    if reason is None and not dry_run:
        raise Failure("say why with --reason", Exit.USAGE)
    path = release_address(product, version, "yank")
    done = await api.send("PUT", path, reason=reason, notify=notify or None, dry_run=dry_run)
    text = f"{'Would yank' if dry_run else 'Yanked'} {version}."
    if notify and done.get("notified") is not None:
        text += f" Mail {'would go' if dry_run else 'goes'} to {counted(done['notified'], 'user')}."
    return warned(_affected(done, text), done.get("warnings", ()))


@commands.command()
@remote
async def restore(api: Api, product: Product, version: Version, dry_run: DryRun = False) -> Report:
    """Undo a yank, and list all that comes back."""
    path = release_address(product, version, "yank")
    done = await api.request("DELETE", path, {"dry_run": dry_run or None})
    is_withheld = done["withdrawn"] and not dry_run
    warnings = ["Another yank still withholds it, or some of it."] if is_withheld else []
    text = f"{'Would restore' if dry_run else 'Restored'} {version}."
    if not (is_withheld or any(done["affected"].values())):
        text = f"Nothing of {version} is withheld, so nothing comes back."
    return warned(_affected(done, text), warnings)


@commands.command()
@remote
async def recall(api: Api, product: Product, version: Version) -> Report:
    """List the tenants that fetched a release."""
    found = await api.items(release_address(product, version, "recall"))
    return listing(found, ["tenant", "pulls", "downloads", "last_at"])


@commands.command()
@remote
async def delete(
    api: Api,
    product: Product,
    version: Version,
    file: Annotated[str | None, typer.Option(metavar="NAME", help="Only this file.")] = None,
    dry_run: DryRun = False,
) -> Report:
    """Delete a release's files and notes for good. Its tags stay."""
    files = await api.items(release_address(product, version, "files"))
    path, what = release_address(product, version), f"{version}, with {counted(len(files), 'file')}"
    if file is not None:
        files = [each for each in files if each["name"] == file]
        if not files:
            raise Failure(f"{version} has no file {file}", Exit.NOT_FOUND)
        path, what = release_address(product, version, "files", file), f"{file} from {version}"
    if dry_run:
        return would({"version": version, "files": files}, f"delete {what}")
    await api.send("DELETE", path)
    return sentence({"version": version, "files": files}, f"Deleted {what}.")


def _affected(done: Json, text: str) -> Report:
    def show_all() -> None:
        print_lines(text)
        for part in ("releases", "tags", "moving_tags", "files"):
            if names := done["affected"][part]:
                print_lines("\n  ".join([f"\n{part.replace('_', ' ').capitalize()}:", *names]))

    return Report(done, show_all)

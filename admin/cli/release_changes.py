"""The options that describe a release, which `publish` and `release` share."""

from datetime import datetime, time
from typing import Annotated

import typer

from admin.cli.api import Json, address, only_given
from admin.cli.exits import Exit, Failure
from admin.cli.options import moment
from admin.cli.text_files import checked_markdown, read_markdown
from gateway.access.windows import Channel

Notes = Annotated[str | None, typer.Option(help="The release's notes, in Markdown.")]
NotesFile = Annotated[
    str | None, typer.Option(metavar="FILE", help="Read the notes here. - is standard input.")
]
ChosenChannel = Annotated[Channel | None, typer.Option(help="In place of what its name says.")]
PublishedAt = Annotated[datetime | None, moment("Give it this date.", whole_day=time.min)]


def release_address(product: str, version: str, *rest: str) -> str:
    return address("products", product, "releases", version, *rest)


def release_changes(
    notes: str | None,
    notes_file: str | None,
    channel: Channel | None,
    published_at: datetime | None,
) -> Json:
    """The fields of a release that these options set."""
    if notes is not None and notes_file is not None:
        raise Failure("give either --notes or --notes-file", Exit.USAGE)
    if notes is not None:
        notes = checked_markdown(notes, "--notes")
    elif notes_file is not None:
        notes = read_markdown(notes_file)
    fields = {"notes": notes, "channel": channel, "published_at": published_at}
    return only_given(fields)


def state_in_words(version: str, release: Json) -> str:
    """Whether customers have the release, and how its name was read."""
    from gateway.catalog.reading_view import ReadingView

    state = "is a draft" if release["draft"] else "is published"
    if release["withdrawn"]:
        state += ", but a yank withholds it, or some of it, from customers"
    return f"{version} {state}. Its name reads as {ReadingView(**release['reading'])}."

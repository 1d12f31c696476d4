"""The arguments and options that several commands have."""

from datetime import datetime, time
from functools import partial
from typing import Annotated, Any

import typer

from admin.sheets.dates import AmbiguousDate, Calendar
from gateway.access.windows import Channel

User = Annotated[str, typer.Argument(help="An email address, or an id. A service account's too.")]
Product = Annotated[str, typer.Argument(help="The product's slug.")]
Tenant = Annotated[str, typer.Argument(help="The tenant's slug.")]
Capability = Annotated[str, typer.Argument(help="Its id, such as sso or product.pro.")]
Products = Annotated[
    list[str] | None, typer.Option(metavar="SLUG", help="A product that it gives. Repeatable.")
]
PlanId = Annotated[str | None, typer.Option(metavar="ID", help="A plan that it gives.")]
Search = Annotated[str | None, typer.Option(help="Only those that have this text.")]
Versions = Annotated[str | None, typer.Option(metavar="RANGE", help="A range, such as '>=2,<3'.")]
Channels = Annotated[list[Channel] | None, typer.Option(help="Only this. Repeatable.")]
Trial = Annotated[bool, typer.Option("--trial", help="Needs --expires.")]
Limit = Annotated[int | None, typer.Option(min=1, help="Only the newest so many.")]
DryRun = Annotated[bool, typer.Option("--dry-run", help="Say what would happen; change nothing.")]


def moment(meaning: str, *, whole_day: time = time.max) -> Any:
    """An option that takes a day or a time, in UTC unless it names a zone."""
    return typer.Option(parser=partial(_moment, whole_day=whole_day), metavar="WHEN", help=meaning)


def _moment(text: str, *, whole_day: time) -> datetime:
    try:
        return Calendar().read(text, whole_day=whole_day)
    except AmbiguousDate:
        raise typer.BadParameter(f"{text!r} is ambiguous: write it like 2030-01-31") from None
    except ValueError as error:
        raise typer.BadParameter(f"{text!r} {error}") from None


Expires = Annotated[datetime | None, moment("Its last day, or the time it ends.")]
UpdatesUntil = Annotated[datetime | None, moment("Only releases published by then.")]
Since = Annotated[datetime | None, moment("The first day, or a time.", whole_day=time.min)]
Until = Annotated[datetime | None, moment("The last day, or a time.")]

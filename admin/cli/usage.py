"""`tollport usage`."""

from datetime import UTC, datetime
from typing import Annotated

import typer

from admin.cli.api import MAX_PAGE, Api, Json, address
from admin.cli.options import Since, Until
from admin.cli.remote import remote
from admin.cli.reports import Report, show_section, show_table
from admin.cli.terminal import print_note

_DAILY = ("day", "tenant", "user", "product", "version", "pulls", "downloads", "bytes")

commands = typer.Typer()


@commands.command()
@remote
async def usage(
    api: Api,
    product: Annotated[str | None, typer.Option(metavar="SLUG", help="Only this one.")] = None,
    tenant: Annotated[str | None, typer.Option(metavar="SLUG", help="Only this one.")] = None,
    versions: Annotated[
        str | None, typer.Option(metavar="RANGE", help="Such as 1.x, 1.4.2 or '>=1.4,<2'.")
    ] = None,
    since: Since = None,
    until: Until = None,
) -> Report:
    """List pulls and downloads by day, each tenant's version, and who was refused or held back."""
    # A mistyped name would pass for one that nobody has used.
    for kind, slug in {"products": product, "tenants": tenant}.items():
        if slug is not None:
            await api.get(address(kind, slug))
    query = {"product": product, "tenant": tenant, "versions": versions, "limit": MAX_PAGE}
    query |= {"since": _day(since), "until": _day(until)}
    pages = [page async for page in api.pages("usage", query)]
    report: Json = pages[0] | {
        "items": [row for page in pages for row in page["items"]],
        "next": None,
    }

    def show() -> None:
        if report["items"]:
            show_table(report["items"], _DAILY)
        else:
            print_note("Nothing was fetched.")
        show_section(
            "Latest versions", report["latest"], ["tenant", "product", "version", "last_at"]
        )
        show_section(
            "Refused in the last 30 days",
            report["refused"],
            ["tenant", "product", "reason", "count", "last_at"],
        )
        show_section(
            "Given an older release in the last 30 days",
            report["held_back"],
            ["tenant", "product", "last_at"],
        )

    return Report(report, show)


def _day(moment: datetime | None) -> str | None:
    """The moment's date in UTC, by which usage is counted."""
    return None if moment is None else moment.astimezone(UTC).date().isoformat()

"""`tollport search`."""

from typing import Annotated

import typer

from admin.cli.api import Api
from admin.cli.remote import remote
from admin.cli.reports import Report, listing, noted
from admin.cli.statuses import STATUS_COLUMNS, with_status

commands = typer.Typer()


@commands.command()
@remote
async def search(
    api: Api,
    text: Annotated[
        list[str], typer.Argument(help="Part of a name, an address or a reference, or a whole id.")
    ],
    limit: Annotated[int | None, typer.Option(min=1, help="The most of each kind.")] = None,
) -> Report:
    """Find a company, an address, an order, a Stripe id or a request."""
    hits = await api.get("search", q=" ".join(text), limit=limit)
    columns = ["kind", "title", "tenant", *STATUS_COLUMNS, "detail", "problem", "id"]
    report = listing(hits["items"], columns, with_status)
    if hits.get("note"):
        report = noted(report, [hits["note"]])
    advice = "narrow the search, or raise --limit"
    return noted(report, (f"There are more of the kind {kind}: {advice}." for kind in hits["more"]))

"""`tollport search`."""

from typing import Annotated

import typer

from admin.cli.api import Api
from admin.cli.remote import remote
from admin.cli.reports import Report, listing, noted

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
    report = listing(hits["items"], ["kind", "title", "tenant", "detail", "id"])
    advice = "narrow the search, or raise --limit"
    return noted(report, (f"There are more of the kind {kind}: {advice}." for kind in hits["more"]))

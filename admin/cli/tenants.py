"""`tollport tenant`."""

from typing import Annotated

import typer

from admin.cli.api import Api
from admin.cli.options import Search
from admin.cli.remote import remote
from admin.cli.reports import Report, listing, sentence

commands = typer.Typer(name="tenant", help="List and create tenants.", no_args_is_help=True)


@commands.command("list")
@remote
async def list_tenants(api: Api, search: Search = None) -> Report:
    """List tenants."""
    found = await api.items("tenants", q=search)
    return listing(found, ["slug", "name", "suspended", "stripe_customer_id"])


@commands.command()
@remote
async def create(
    api: Api,
    slug: Annotated[str, typer.Argument(help="The tenant's slug.")],
    name: Annotated[str | None, typer.Option(help="By default, the slug.")] = None,
    stripe_customer_id: Annotated[str | None, typer.Option(help="Link it to Stripe.")] = None,
) -> Report:
    """Create a tenant."""
    fields = {"name": name or slug, "stripe_customer_id": stripe_customer_id}
    return sentence(await api.send("POST", "tenants", slug=slug, **fields), f"Created {slug}.")

"""`tollport service-account`. Their credentials and grants have the same commands as a user's."""

from typing import Annotated

import typer

from admin.cli.api import Api, address
from admin.cli.changes import delete_record
from admin.cli.options import DryRun, Search
from admin.cli.remote import remote
from admin.cli.reports import Report, listing, sentence

commands = typer.Typer(
    name="service-account", help="Manage machines and pipelines.", no_args_is_help=True
)


@commands.command("list")
@remote
async def list_service_accounts(
    api: Api,
    search: Search = None,
    tenant: Annotated[str | None, typer.Option(help="Only this tenant's.")] = None,
) -> Report:
    """List service accounts."""
    found = await api.items("service-accounts", q=search, tenant=tenant)
    return listing(found, ["id", "name", "tenant", "role", "disabled"])


@commands.command()
@remote
async def create(
    api: Api,
    name: Annotated[str, typer.Argument(help="Such as production.")],
    tenant: Annotated[str | None, typer.Option(help="The slug of its tenant.")] = None,
    publisher: Annotated[bool, typer.Option("--publisher", help="A pipeline of yours.")] = False,
) -> Report:
    """Create a service account, and print its id alone."""
    role = "publisher" if publisher else None
    made = await api.send("POST", "service-accounts", name=name, tenant=tenant, role=role)
    return sentence(made, made["id"])


@commands.command()
@remote
async def delete(
    api: Api,
    account: Annotated[str, typer.Argument(help="The service account's id.")],
    dry_run: DryRun = False,
) -> Report:
    """Delete a service account, with its credentials and grants."""
    return await delete_record(api, address("service-accounts", account), account, dry_run=dry_run)

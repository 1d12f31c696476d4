"""`tollport capability`."""

from typing import Annotated

import typer

from admin.cli.api import Api, address
from admin.cli.changes import delete_record
from admin.cli.options import Capability, DryRun, Search
from admin.cli.remote import remote
from admin.cli.reports import Report, listing, sentence
from admin.values import typed_setting

commands = typer.Typer(
    name="capability", help="Add features and limits for plans to sell.", no_args_is_help=True
)


@commands.command("list")
@remote
async def list_capabilities(api: Api, search: Search = None) -> Report:
    """List capabilities: Tollport's, the plugins', your own, and one for each product."""
    found = await api.items("capabilities", q=search)
    return listing(found, ["id", "default", "owner", "module", "description"])


@commands.command()
@remote
async def create(
    api: Api,
    capability: Capability,
    description: Annotated[str | None, typer.Option(help="By default, the id.")] = None,
    default: Annotated[
        str, typer.Option(metavar="VALUE", help="What every member has: yes, no, a number or text.")
    ] = "no",
    module: Annotated[str | None, typer.Option(help="Gate it behind this module.")] = None,
) -> Report:
    """Add a feature or a limit of your own software."""
    made = await api.send(
        "POST",
        "capabilities",
        id=capability,
        description=description or capability,
        default=typed_setting(default),
        module=module,
    )
    return sentence(made, f"Created {capability}.")


@commands.command()
@remote
async def delete(api: Api, capability: Capability, dry_run: DryRun = False) -> Report:
    """Delete a capability that no plan names, with its overrides and toggles."""
    return await delete_record(
        api, address("capabilities", capability), capability, dry_run=dry_run
    )

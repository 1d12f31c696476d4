"""`tollport invitation`."""

from typing import Annotated

import typer

from admin.cli.api import Api, address
from admin.cli.remote import remote
from admin.cli.reports import Report, listing, sentence

Invitation = Annotated[str, typer.Argument(help="An id from `invitation list`.")]

commands = typer.Typer(
    name="invitation", help="List invitations, and renew their links.", no_args_is_help=True
)


@commands.command("list")
@remote
async def list_invitations(api: Api) -> Report:
    """List the invitations that nobody has accepted yet."""
    return listing(await api.items("invitations"), ["id", "email", "tenant", "role", "expires_at"])


@commands.command()
@remote
async def link(api: Api, invitation: Invitation) -> Report:
    """Print a new link for an invitation. The one before stops working."""
    made = await api.send("POST", address("invitations", invitation, "link"))
    return sentence(made, made["url"])


@commands.command()
@remote
async def withdraw(api: Api, invitation: Invitation) -> Report:
    """Withdraw an invitation, which frees its seat."""
    await api.send("DELETE", address("invitations", invitation))
    return sentence({"id": invitation}, f"Withdrew {invitation}.")

"""`tollport user`."""

from datetime import datetime
from typing import Annotated

import typer

from admin.cli.api import Api, address
from admin.cli.grants import GRANT_COLUMNS
from admin.cli.options import Search, User, moment
from admin.cli.remote import remote
from admin.cli.reports import Report, listing, sentence, show_record, show_table
from gateway.access.model import Action, Role

commands = typer.Typer(name="user", help="Manage users and credentials.", no_args_is_help=True)


@commands.command("list")
@remote
async def list_users(
    api: Api,
    search: Search = None,
    tenant: Annotated[str | None, typer.Option(help="Only this tenant's.")] = None,
    role: Annotated[Role | None, typer.Option(help="Only those with this role.")] = None,
) -> Report:
    """List users."""
    found = await api.items("users", q=search, tenant=tenant, role=role)
    return listing(found, ["email", "tenant", "role", "disabled"])


@commands.command()
@remote
async def create(
    api: Api,
    email: Annotated[str, typer.Argument(help="The user's address.")],
    tenant: Annotated[str | None, typer.Option(help="A slug. With none, one is made.")] = None,
    role: Annotated[Role, typer.Option(help="Staff belong to no tenant.")] = Role.MEMBER,
) -> Report:
    """Create a user. A customer also needs `tollport grant membership`."""
    user = await api.send("POST", "users", email=email, tenant=tenant, role=role)
    place = f" of {user['tenant']}" if user["tenant"] else ""
    return sentence(user, f"Created {user['email']}, {role}{place}.")


@commands.command()
@remote
async def show(api: Api, user: User) -> Report:
    """Show a user, with the user's grants and the tenant's."""
    found = await api.get(address("users", user))
    grants = await api.items(address("users", user, "entitlements"))

    def show_both() -> None:
        show_record(found)
        if grants:
            print()
            show_table(grants, GRANT_COLUMNS)

    return Report(found | {"grants": grants}, show_both)


@commands.command()
@remote
async def disable(api: Api, user: User) -> Report:
    """Refuse a user everything, from the next request on."""
    changed = await api.send("PATCH", address("users", user), disabled=True)
    return sentence(changed, f"Disabled {changed['email']}.")


@commands.command()
@remote
async def enable(api: Api, user: User) -> Report:
    """Let a disabled user back in."""
    changed = await api.send("PATCH", address("users", user), disabled=False)
    return sentence(changed, f"Enabled {changed['email']}.")


@commands.command()
@remote
async def credential(
    api: Api,
    user: User,
    name: Annotated[str, typer.Option(help="What it is for.")] = "command line",
    product: Annotated[list[str] | None, typer.Option(help="Only this. Repeatable.")] = None,
    action: Annotated[list[Action] | None, typer.Option(help="Only this. Repeatable.")] = None,
    expires: Annotated[datetime | None, moment("Its last day, or the time it ends.")] = None,
) -> Report:
    """Create a credential, and print its secret alone. It is shown this once."""
    limits = {"products": product or None, "actions": action or None, "expires_at": expires}
    made = await api.send("POST", address("users", user, "credentials"), name=name, **limits)
    return sentence(made, made["secret"])


@commands.command()
@remote
async def credentials(api: Api, user: User) -> Report:
    """List a user's credentials."""
    found = await api.items(address("users", user, "credentials"))
    return listing(found, ["id", "name", "products", "actions", "expires_at", "last_used_at"])


@commands.command()
@remote
async def delete_credential(
    api: Api, credential_id: Annotated[str, typer.Argument(help="From `user credentials`.")]
) -> Report:
    """Delete a credential. Its tokens stop working with it."""
    await api.send("DELETE", address("credentials", credential_id))
    return sentence({"id": credential_id}, f"Deleted {credential_id}.")

"""`tollport user`."""

from typing import Annotated, Literal

import typer

from admin.cli.api import Api, account_address, address
from admin.cli.changes import delete_record, would
from admin.cli.grants import GRANT_COLUMNS
from admin.cli.options import DryRun, Expires, Search, User
from admin.cli.remote import remote
from admin.cli.reports import (
    Report,
    listing,
    sentence,
    show_record,
    show_section,
    show_table,
    warned,
)
from admin.cli.terminal import plain
from gateway.access.model import Action, Role

_REMOVED = {
    "credentials": ["id", "name", "in_use", "last_used_at", "kept_until"],
    "grants": ["kind", "target", "expires_at", "handed_over"],
}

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
    """Create a user. A customer's tenant also needs an order."""
    user = await api.send("POST", "users", email=email, tenant=tenant, role=role)
    place = f" of {user['tenant']}" if user["tenant"] else ""
    return sentence(user, f"Created {user['email']}, {role}{place}.")


@commands.command()
@remote
async def show(api: Api, user: User) -> Report:
    """Show a user, with the user's grants and the tenant's."""
    found = await api.get(account_address(user))
    grants = await api.items(address("users", user, "entitlements"))

    def show_both() -> None:
        show_record(found)
        if grants:
            print()
            show_table(grants, GRANT_COLUMNS)

    return Report(found | {"grants": grants}, show_both)


@commands.command()
@remote
async def disable(api: Api, user: User, dry_run: DryRun = False) -> Report:
    """Refuse a user everything, from the next request on."""
    if dry_run:
        return would(await api.get(account_address(user)), f"disable {user}")
    changed = await api.send("PATCH", account_address(user), disabled=True)
    return sentence(changed, f"Disabled {changed.get('email') or changed['name']}.")


@commands.command()
@remote
async def enable(api: Api, user: User) -> Report:
    """Let a disabled user back in."""
    changed = await api.send("PATCH", account_address(user), disabled=False)
    return sentence(changed, f"Enabled {changed.get('email') or changed['name']}.")


@commands.command()
@remote
async def remove(
    api: Api,
    user: User,
    hand_over_grants: Annotated[
        bool, typer.Option("--hand-over-grants", help="Give their grants to the tenant.")
    ] = False,
    keep: Annotated[
        list[str] | None, typer.Option(help="A credential that pulls for 30 more days. Repeatable.")
    ] = None,
    dry_run: DryRun = False,
) -> Report:
    """Remove a user, and list the credentials and grants that they had."""
    path = account_address(user)
    options = {
        "hand_over_grants": hand_over_grants or None,
        "keep_credentials": ",".join(keep) if keep else None,
    }
    removal = await api.request("DELETE", path, options | {"dry_run": True})
    if not dry_run:
        await api.request("DELETE", path, options)

    def show() -> None:
        print(plain(f"{'Would remove' if dry_run else 'Removed'} {user}."))
        for part, columns in _REMOVED.items():
            show_section(part.capitalize(), removal[part], columns)

    return warned(Report(removal | {"dry_run": dry_run}, show), removal["warnings"])


@commands.command()
@remote
async def sign_in_link(
    api: Api,
    user: Annotated[str, typer.Argument(help="An email address, or an id.")],
    purpose: Annotated[
        Literal["password", "sign-in"] | None,
        typer.Option(help="By default it sets a password. It can instead only sign in."),
    ] = None,
    mail: Annotated[bool, typer.Option("--mail", help="Mail it, and do not print it.")] = False,
) -> Report:
    """Print a link with which a user signs in once. Until they join, use `invitation link`."""
    path = address("users", user, "sign-in-link")
    if mail:
        return sentence(
            await api.send("POST", f"{path}/mail", purpose=purpose), f"Mailed {user} a link."
        )
    link = await api.send("POST", path, purpose=purpose)
    return sentence(link, link["url"])


@commands.command()
@remote
async def credential(
    api: Api,
    user: User,
    name: Annotated[str, typer.Option(help="What it is for.")] = "command line",
    product: Annotated[list[str] | None, typer.Option(help="Only this. Repeatable.")] = None,
    action: Annotated[list[Action] | None, typer.Option(help="Only this. Repeatable.")] = None,
    expires: Expires = None,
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
    api: Api,
    credential_id: Annotated[str, typer.Argument(help="From `user credentials`.")],
    dry_run: DryRun = False,
) -> Report:
    """Delete a credential. Its tokens stop working with it."""
    path = address("credentials", credential_id)
    return await delete_record(api, path, credential_id, dry_run=dry_run)

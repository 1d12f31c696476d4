"""`tollport override`."""

from typing import Annotated

import typer

from admin.cli.api import Api, Json, address
from admin.cli.changes import would
from admin.cli.exits import Exit, Failure
from admin.cli.options import Capability, DryRun, Tenant
from admin.cli.remote import remote
from admin.cli.reports import Report, listing, sentence, warned
from admin.values import typed_setting

OVERRIDE_COLUMNS = ("capability", "granted", "value", "reason", "created_at")

Reason = Annotated[str, typer.Option(help="Why, for your colleagues.")]

commands = typer.Typer(
    name="override", help="Grant or deny a capability for one tenant.", no_args_is_help=True
)


@commands.command("list")
@remote
async def list_overrides(api: Api, tenant: Tenant) -> Report:
    """List a tenant's overrides."""
    return listing(await api.items(address("tenants", tenant, "overrides")), OVERRIDE_COLUMNS)


@commands.command()
@remote
async def grant(
    api: Api,
    tenant: Tenant,
    capability: Capability,
    reason: Reason,
    value: Annotated[
        str | None, typer.Option("--value", metavar="VALUE", help="A number, or text.")
    ] = None,
    dry_run: DryRun = False,
) -> Report:
    """Give a tenant a capability, whatever its plans and grants say."""
    given = None if value is None else typed_setting(value)
    if isinstance(given, bool):
        raise Failure("--value takes a number or text: for no, use `override deny`", Exit.USAGE)
    fields = {"granted": True, "value": given, "reason": reason}
    return await _save(api, tenant, capability, fields, dry_run=dry_run)


@commands.command()
@remote
async def deny(
    api: Api, tenant: Tenant, capability: Capability, reason: Reason, dry_run: DryRun = False
) -> Report:
    """Take a capability from a tenant, whatever its plans and grants say."""
    fields = {"granted": False, "reason": reason}
    return await _save(api, tenant, capability, fields, dry_run=dry_run)


@commands.command()
@remote
async def remove(
    api: Api, tenant: Tenant, capability: Capability, dry_run: DryRun = False
) -> Report:
    """Remove an override, so that the tenant's plans and grants decide again."""
    overrides = await api.items(address("tenants", tenant, "overrides"))
    found = next((each for each in overrides if each["capability"] == capability), None)
    if found is None:
        raise Failure(f"{tenant} has no override of {capability}", Exit.NOT_FOUND)
    what = f"the override that {'grants' if found['granted'] else 'denies'} {tenant} {capability}"
    if dry_run:
        return would(found, f"remove {what}")
    await api.send("DELETE", address("tenants", tenant, "overrides", capability))
    return sentence(found, f"Removed {what}.")


async def _save(api: Api, tenant: str, capability: str, fields: Json, *, dry_run: bool) -> Report:
    path = address("tenants", tenant, "overrides", capability)
    saved = await api.send("PUT", path, **fields, dry_run=dry_run)
    state = "granted" if saved["granted"] else "denied"
    text = f"{tenant} {'would be' if dry_run else 'is'} {state} {capability}."
    return warned(sentence(saved, text), saved["warnings"])

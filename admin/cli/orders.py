"""`tollport order`."""

from typing import Annotated, Literal

import typer

from admin.cli.api import Api, Json, address
from admin.cli.grants import GRANT_COLUMNS
from admin.cli.options import (
    Channels,
    DryRun,
    Expires,
    Limit,
    PlanId,
    Products,
    Trial,
    UpdatesUntil,
    Versions,
)
from admin.cli.remote import remote
from admin.cli.reports import Report, listing, show_record, show_section, warned
from admin.cli.terminal import plain

ORDER_COLUMNS = (
    *("id", "tenant", "products", "plan", "is_active", "trial"),
    *("expires_at", "updates_until", "versions", "channels", "seats", "reference", "source"),
)

Order = Annotated[str, typer.Argument(help="The order's id, which `order list --reference` finds.")]
Seats = Annotated[int | None, typer.Option(help="Added to those of the tenant's other orders.")]

commands = typer.Typer(name="order", help="Sell, renew and end orders.", no_args_is_help=True)


@commands.command("list")
@remote
async def list_orders(
    api: Api,
    tenant: Annotated[str | None, typer.Option(metavar="SLUG", help="Only this tenant's.")] = None,
    reference: Annotated[str | None, typer.Option(help="Only those with this one.")] = None,
    active: Annotated[
        bool | None, typer.Option("--active/--inactive", help="Only those.", show_default=False)
    ] = None,
    source: Annotated[
        Literal["admin", "stripe"] | None, typer.Option(help="Only staff's, or Stripe's.")
    ] = None,
    limit: Limit = None,
) -> Report:
    """List orders, newest first."""
    found = await api.items(
        "orders", limit, tenant=tenant, reference=reference, active=active, source=source
    )
    return listing(found, ORDER_COLUMNS)


@commands.command()
@remote
async def show(api: Api, order: Order) -> Report:
    """Show an order, with its grants."""
    found = await api.get(address("orders", order))
    grants = await api.items("grants", order=order)

    def show_both() -> None:
        show_record(found)
        show_section("Grants", grants, GRANT_COLUMNS)

    return Report(found | {"grants": grants}, show_both)


@commands.command()
@remote
async def create(
    api: Api,
    tenant: Annotated[str, typer.Argument(help="A slug. If there is none of it, it is made.")],
    product: Products = None,
    plan: PlanId = None,
    expires: Expires = None,
    updates_until: UpdatesUntil = None,
    versions: Versions = None,
    channel: Channels = None,
    seats: Seats = None,
    trial: Trial = False,
    reference: Annotated[str | None, typer.Option(help="The same again makes one order.")] = None,
    name: Annotated[str | None, typer.Option(help="The name of a new tenant.")] = None,
    admin: Annotated[
        str | None, typer.Option(metavar="EMAIL", help="Invite this address as its admin.")
    ] = None,
    dry_run: DryRun = False,
) -> Report:
    """Sell to a tenant: a membership, with products, a plan or both."""
    sold = await api.send(
        "POST",
        "orders",
        tenant=tenant,
        tenant_name=name,
        admin_email=admin,
        products=product or None,
        plan=plan,
        expires_at=expires,
        updates_until=updates_until,
        versions=versions,
        channels=channel or None,
        seats=seats,
        trial=trial,
        reference=reference,
        dry_run=dry_run,
    )
    notes = [f"The tenant {tenant} is new."] if sold["tenant_created"] else []
    if link := sold["invitation"]:
        how = "has been mailed this link" if link["mailed"] else "joins with this link. Pass it on"
        notes.append(f"{sold['invited']} {how}: {link['url']}")
    elif sold["invited"]:
        notes.append(f"{sold['invited']} is invited.")
    return _outcome(sold, notes)


@commands.command()
@remote
async def renew(
    api: Api,
    order: Order,
    months: Annotated[int | None, typer.Option(help="Move each date that is set.")] = None,
    expires: Expires = None,
    updates_until: UpdatesUntil = None,
    seats: Seats = None,
    convert: Annotated[bool, typer.Option("--convert", help="It is no trial any more.")] = False,
    dry_run: DryRun = False,
) -> Report:
    """Renew an order by months or to new dates, change its seats, or convert a trial."""
    renewed = await api.send(
        "POST",
        address("orders", order, "renew"),
        months=months,
        expires_at=expires,
        updates_until=updates_until,
        seats=seats,
        trial=False if convert else None,
        dry_run=dry_run,
    )
    return _outcome(renewed, [])


@commands.command()
@remote
async def end(api: Api, order: Order, dry_run: DryRun = False) -> Report:
    """End an order for good: its membership and all its grants."""
    path = address("orders", order)
    ended = await api.request("DELETE", path, {"dry_run": True})
    if not dry_run:
        await api.send("DELETE", path)
        ended |= await api.get(path) | {"dry_run": False}
    return _outcome(ended, [])


def _outcome(order: Json, notes: list[str]) -> Report:
    def show() -> None:
        show_record({name: order[name] for name in (*ORDER_COLUMNS, "ended_at")})
        for note in [*notes, *(["A dry run: nothing has changed."] if order["dry_run"] else [])]:
            print(plain(note))

    return warned(Report(order, show), order["warnings"])

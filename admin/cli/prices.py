"""`tollport price`."""

from typing import Annotated

import typer

from admin.cli.api import Api, Json, address
from admin.cli.exits import Exit, Failure
from admin.cli.options import Channels, DryRun, PlanId, Products, Versions
from admin.cli.remote import remote
from admin.cli.reports import Report, listing, show_impact, show_record, warned
from admin.cli.terminal import print_lines

_COLUMNS = (
    *("id", "label", "products", "plan", "membership", "versions", "channels"),
    *("fallback", "seats", "updates_months", "access_months", "offer"),
)
_STRIPE_PAGE = 100

Price = Annotated[str, typer.Argument(help="Stripe's id for it, such as price_1Abc.")]

commands = typer.Typer(name="price", help="Say what Stripe's prices give.", no_args_is_help=True)


@commands.command("list")
@remote
async def list_prices(api: Api) -> Report:
    """List the prices that are mapped, each with what it gives."""
    return listing(await api.items("stripe/prices"), _COLUMNS, _shown)


@commands.command()
@remote
async def catalog(
    api: Api,
    archived: Annotated[bool, typer.Option("--archived", help="List those instead.")] = False,
) -> Report:
    """List the prices at Stripe, mapped or not."""
    found = await api.items("stripe/catalog", limit=_STRIPE_PAGE, active=not archived)
    return listing(found, ["id", "label", "kind"])


@commands.command("map")
@remote
async def map_price(
    api: Api,
    price_id: Price,
    product: Products = None,
    plan: PlanId = None,
    membership: Annotated[bool, typer.Option(help="It gives a membership too.")] = True,
    versions: Versions = None,
    channel: Channels = None,
    seats: Annotated[bool, typer.Option("--seats", help="The quantity is seats.")] = False,
    fallback: Annotated[
        bool, typer.Option("--fallback", help="A subscriber who leaves keeps what was paid for.")
    ] = False,
    updates_months: Annotated[
        int | None, typer.Option(help="A purchase is for ever, with this many months of releases.")
    ] = None,
    access_months: Annotated[
        int | None, typer.Option(help="A purchase ends after this many months.")
    ] = None,
    offer: Annotated[
        str | None, typer.Option(metavar="TITLE", help="Offer it to tenant admins in the portal.")
    ] = None,
    offer_description: Annotated[str | None, typer.Option(help="Shown under that title.")] = None,
    dry_run: DryRun = False,
) -> Report:
    """Say what a price gives, in place of all that it gave. Its buyers' grants change at once."""
    if offer_description is not None and offer is None:
        raise Failure("--offer-description needs --offer", Exit.USAGE)
    mapped = await api.send(
        "PUT",
        address("stripe", "prices", price_id),
        products=product or None,
        plan=plan,
        membership=membership,
        versions=versions,
        channels=channel or None,
        seats=seats,
        fallback=fallback,
        updates_months=updates_months,
        access_months=access_months,
        offer=None if offer is None else {"title": offer, "description": offer_description or ""},
        dry_run=dry_run,
    )

    def show() -> None:
        print_lines(f"{'Would map' if dry_run else 'Mapped'} {price_id}.")
        show_record(_shown(mapped) | {"id": None})
        show_impact(mapped.get("tenants"))

    return warned(Report(mapped, show), mapped["warnings"])


@commands.command()
@remote
async def unmap(api: Api, price_id: Price, dry_run: DryRun = False) -> Report:
    """Remove a mapping. Subscribers keep only a membership; one-time buyers keep what it gave."""
    path = address("stripe", "prices", price_id)
    price, tenants = await api.get(path), None
    if not dry_run:
        await api.send("DELETE", path)
    elif price["kind"] == "one_time":
        tenants = []
    else:
        # An unmapped price gives a subscriber what an empty mapping does.
        tenants = (await api.send("PUT", path, dry_run=True))["tenants"]

    def show() -> None:
        print_lines(f"{'Would unmap' if dry_run else 'Unmapped'} {price_id}.")
        show_impact(tenants)

    return Report(price | {"tenants": tenants, "dry_run": dry_run}, show)


def _shown(price: Json) -> Json:
    """With the offer as its title, and without the switches that are off by default."""
    shown = {name: price.get(name) for name in _COLUMNS}
    switches = {name: shown[name] or None for name in ("fallback", "seats")}
    return shown | switches | {"offer": shown["offer"] and shown["offer"]["title"]}

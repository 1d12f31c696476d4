"""`tollport tenant`."""

from typing import Annotated

import typer

from admin.cli.api import Api, address
from admin.cli.changes import edit_record, given_changes, would
from admin.cli.grants import GRANT_COLUMNS
from admin.cli.options import DryRun, Search, Tenant
from admin.cli.orders import ORDER_COLUMNS
from admin.cli.overrides import OVERRIDE_COLUMNS
from admin.cli.remote import remote
from admin.cli.reports import Report, counted, listing, sentence, show_record, show_section
from admin.cli.statuses import STATUS_COLUMNS, with_status

StripeCustomer = Annotated[str | None, typer.Option(metavar="ID", help="Link it to Stripe.")]
Notes = Annotated[str | None, typer.Option(help="Only staff see them.")]

commands = typer.Typer(
    name="tenant", help="Create, show and suspend tenants.", no_args_is_help=True
)


@commands.command("list")
@remote
async def list_tenants(api: Api, search: Search = None) -> Report:
    """List tenants, each with its status and what it holds."""
    found = await api.items("tenants", q=search, with_summary=True)
    columns = ["slug", "name", "suspended", "stripe_customer_id", *STATUS_COLUMNS]
    return listing(found, columns, with_status)


@commands.command()
@remote
async def create(
    api: Api,
    slug: Tenant,
    name: Annotated[str | None, typer.Option(help="By default, the slug.")] = None,
    stripe_customer_id: StripeCustomer = None,
    notes: Notes = None,
) -> Report:
    """Create a tenant."""
    fields = {"name": name or slug, "stripe_customer_id": stripe_customer_id, "notes": notes}
    return sentence(await api.send("POST", "tenants", slug=slug, **fields), f"Created {slug}.")


@commands.command()
@remote
async def show(api: Api, slug: Tenant) -> Report:
    """Show a tenant, with its orders, active grants, overrides, users and service accounts."""
    tenant = await api.get(address("tenants", slug))
    parts = {
        "orders": await api.items("orders", tenant=slug),
        "grants": await api.items("grants", tenant=slug, active=True),
        "overrides": await api.items(address("tenants", slug, "overrides")),
        "users": await api.items("users", tenant=slug),
        "service_accounts": await api.items("service-accounts", tenant=slug),
    }

    def show_all() -> None:
        show_record(tenant)
        show_section("Orders", parts["orders"], _without_tenant(ORDER_COLUMNS))
        show_section("Grants", parts["grants"], _without_tenant(GRANT_COLUMNS))
        show_section("Overrides", parts["overrides"], OVERRIDE_COLUMNS)
        show_section("Users", parts["users"], ["email", "role", "disabled"])
        show_section("Service accounts", parts["service_accounts"], ["id", "name", "disabled"])

    return Report(tenant | parts, show_all)


@commands.command()
@remote
async def edit(
    api: Api,
    slug: Tenant,
    name: Annotated[str | None, typer.Option(help="The company's name.")] = None,
    stripe_customer_id: StripeCustomer = None,
    notes: Notes = None,
    dry_run: DryRun = False,
) -> Report:
    """Change a tenant. What is left out stays as it is."""
    changes = given_changes(name=name, stripe_customer_id=stripe_customer_id, notes=notes)
    return await edit_record(api, address("tenants", slug), slug, changes, dry_run=dry_run)


@commands.command()
@remote
async def suspend(api: Api, slug: Tenant, dry_run: DryRun = False) -> Report:
    """Refuse a tenant's users and service accounts everything. Its grants are kept."""
    path = address("tenants", slug)
    if not dry_run:
        return sentence(await api.send("PATCH", path, suspended=True), f"Suspended {slug}.")
    tenant = await api.get(path)
    users = counted(len(await api.items("users", tenant=slug)), "user")
    machines = counted(len(await api.items("service-accounts", tenant=slug)), "service account")
    return would(tenant, f"suspend {slug}, with {users} and {machines}")


@commands.command()
@remote
async def resume(api: Api, slug: Tenant) -> Report:
    """End a tenant's suspension."""
    tenant = await api.send("PATCH", address("tenants", slug), suspended=False)
    return sentence(tenant, f"Resumed {slug}.")


def _without_tenant(columns: tuple[str, ...]) -> list[str]:
    return [name for name in columns if name != "tenant"]

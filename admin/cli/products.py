"""`tollport product`."""

from typing import Annotated

import typer

from admin.cli.api import Api, address
from admin.cli.options import DryRun, Product, Search
from admin.cli.remote import remote
from admin.cli.reports import Report, counted, listing, record, sentence, show_table

commands = typer.Typer(name="product", help="Create and restrict products.", no_args_is_help=True)


@commands.command("list")
@remote
async def list_products(api: Api, search: Search = None) -> Report:
    """List products, archived ones included."""
    return listing(
        await api.items("products", q=search), ["slug", "name", "restricted", "archived"]
    )


@commands.command()
@remote
async def create(
    api: Api,
    slug: Product,
    name: Annotated[str | None, typer.Option(help="By default, the slug.")] = None,
    description: Annotated[str | None, typer.Option(help="Public while it is open.")] = None,
    restricted: Annotated[bool, typer.Option("--restricted", help="Require a grant.")] = False,
) -> Report:
    """Create a product."""
    fields = {"name": name or slug, "description": description, "restricted": restricted}
    product = await api.send("POST", "products", slug=slug, **fields)
    return sentence(product, f"Created {slug}, {'restricted' if restricted else 'open'}.")


@commands.command()
@remote
async def show(api: Api, slug: Product) -> Report:
    """Show a product."""
    return record(await api.get(address("products", slug)))


@commands.command()
@remote
async def releases(api: Api, slug: Product) -> Report:
    """List a product's releases, newest first."""
    found = await api.items(address("products", slug, "releases"))
    return listing(found, ["version", "channel", "draft", "withdrawn", "published_at", "yanked_at"])


@commands.command()
@remote
async def restrict(
    api: Api,
    slug: Product,
    grandfather: Annotated[bool, typer.Option(help="Grant it to all who reach it now.")] = True,
    for_tenants: Annotated[
        bool, typer.Option("--for-tenants", help="Grant it to tenants, for later colleagues too.")
    ] = False,
    dry_run: DryRun = False,
) -> Report:
    """Require a grant for a product, and list who does not keep all of it for good."""
    path = address("products", slug, "restricted")
    options = {"grandfather": grandfather, "holder": "tenant" if for_tenants else None}
    done = await api.send("PUT", path, restricted=True, **options, dry_run=dry_run)
    users = counted(done["backfilled"], "user")

    def show() -> None:
        if dry_run:
            print(f"Would restrict {slug}, and grant it to {users}.")
        else:
            print(f"Restricted {slug}, and granted it to {users}.")
        if done["exceptions"]:
            print(f"\nNot keeping all of it for good: {done['exception_count']:,}.")
            show_table(done["exceptions"], ["name", "tenant", "case", "because"])

    return Report(done, show)


@commands.command("open")
@remote
async def open_product(api: Api, slug: Product) -> Report:
    """Open a product to every member."""
    done = await api.send("PUT", address("products", slug, "restricted"), restricted=False)
    return sentence(done, f"Opened {slug} to every member.")


@commands.command()
@remote
async def archive(api: Api, slug: Product) -> Report:
    """Hide a product from everybody. Its content and grants are kept."""
    product = await api.send("PATCH", address("products", slug), archived=True)
    return sentence(product, f"Archived {slug}.")


@commands.command()
@remote
async def unarchive(api: Api, slug: Product) -> Report:
    """Bring an archived product back."""
    product = await api.send("PATCH", address("products", slug), archived=False)
    return sentence(product, f"Unarchived {slug}.")

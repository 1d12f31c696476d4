"""`tollport product`."""

import json
from typing import Annotated

import typer

from admin.cli.api import Api, Json, address, only_given
from admin.cli.changes import edit_record, given_changes, would
from admin.cli.exits import Exit, Failure
from admin.cli.options import DryRun, Product, Search
from admin.cli.releases import list_releases
from admin.cli.remote import remote
from admin.cli.reports import Report, counted, listing, sentence, show_record, show_table
from admin.cli.terminal import print_lines
from admin.cli.text_files import read_markdown

Description = Annotated[str | None, typer.Option(help="Public while it is open.")]
InstallGuideFile = Annotated[
    str | None,
    typer.Option(metavar="FILE", help="Markdown for its page in the portal. - is standard input."),
]
GraceDays = Annotated[int | None, typer.Option(help="How long a licence outlasts the access.")]
MaxDays = Annotated[int | None, typer.Option(help="No licence lasts longer from its issue.")]

commands = typer.Typer(
    name="product", help="Create, edit and restrict products.", no_args_is_help=True
)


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
    description: Description = None,
    install_guide_file: InstallGuideFile = None,
    restricted: Annotated[bool, typer.Option("--restricted", help="Require a grant.")] = False,
    licensed: Annotated[bool, typer.Option("--license", help="Turn licences on.")] = False,
    grace_days: GraceDays = None,
    max_days: MaxDays = None,
) -> Report:
    """Create a product."""
    fields = {"name": name or slug, "description": description, "restricted": restricted}
    fields["install_guide"] = _install_guide(install_guide_file)
    rules = _license_rules(grace_days, max_days, is_on=licensed)
    product = await api.send("POST", "products", slug=slug, license=rules, **fields)
    return sentence(product, f"Created {slug}, {'restricted' if restricted else 'open'}.")


@commands.command()
@remote
async def show(api: Api, slug: Product) -> Report:
    """Show a product."""
    product = await api.get(address("products", slug))

    def show_all() -> None:
        naming = json.dumps(product["naming"]) if any(product.get("naming", {}).values()) else None
        in_words = {"license": _in_words(product.get("license")), "naming": naming}
        show_record(product | in_words | {"install_guide": None})
        if guide := product.get("install_guide"):
            print_lines(f"\nInstall guide:\n{guide}")

    return Report(product, show_all)


@commands.command()
@remote
async def edit(
    api: Api,
    slug: Product,
    name: Annotated[str | None, typer.Option(help="What customers call it.")] = None,
    description: Description = None,
    install_guide_file: InstallGuideFile = None,
    immutable_tag: Annotated[
        list[str] | None,
        typer.Option(metavar="GLOB", help="Tags that cannot move, in place of all. Repeatable."),
    ] = None,
) -> Report:
    """Change a product. What is left out stays as it is."""
    changes = given_changes(
        name=name,
        description=description,
        install_guide=_install_guide(install_guide_file),
        immutable_tags=immutable_tag or None,
    )
    return await edit_record(api, address("products", slug), slug, changes, dry_run=False)


@commands.command("license")
@remote
async def set_license_rules(
    api: Api,
    slug: Product,
    grace_days: GraceDays = None,
    max_days: MaxDays = None,
    no_max_days: Annotated[bool, typer.Option("--no-max-days", help="Lift that limit.")] = False,
    off: Annotated[
        bool, typer.Option("--off", help="Issue no more. Issued files work on.")
    ] = False,
) -> Report:
    """Turn a product's licences on, or change their days. What is left out stays as it is."""
    if no_max_days and max_days is not None:
        raise Failure("give either --max-days or --no-max-days", Exit.USAGE)
    rules = _license_rules(grace_days, max_days, is_on=not off)
    if rules is not None:
        earlier = (await api.get(address("products", slug))).get("license") or {}
        rules = earlier | rules | ({"max_days": None} if no_max_days else {})
    body = {"license": rules}
    product = await api.send_exactly("PATCH", address("products", slug), body)
    return sentence(product, f"Licences for {slug}: {_in_words(product['license'])}.")


commands.command("releases")(list_releases)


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
async def archive(api: Api, slug: Product, dry_run: DryRun = False) -> Report:
    """Hide a product from everybody. Its content and grants are kept."""
    if dry_run:
        return would(await api.get(address("products", slug)), f"archive {slug}, for everybody")
    product = await api.send("PATCH", address("products", slug), archived=True)
    return sentence(product, f"Archived {slug}.")


@commands.command()
@remote
async def unarchive(api: Api, slug: Product) -> Report:
    """Bring an archived product back."""
    product = await api.send("PATCH", address("products", slug), archived=False)
    return sentence(product, f"Unarchived {slug}.")


def _install_guide(file: str | None) -> str | None:
    return None if file is None else read_markdown(file)


def _license_rules(grace_days: int | None, max_days: int | None, *, is_on: bool) -> Json | None:
    days = {"grace_days": grace_days, "max_days": max_days}
    given = only_given(days)
    if given and not is_on:
        raise Failure("--grace-days and --max-days need licences to be turned on", Exit.USAGE)
    return given if is_on else None


def _in_words(rules: Json | None) -> str:
    if rules is None:
        return "off"
    words = f"on, with {counted(rules.get('grace_days', 0), 'day')} of grace"
    if most := rules.get("max_days"):
        words += f", for at most {counted(most, 'day')}"
    return words

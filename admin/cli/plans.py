"""`tollport plan`."""

from contextlib import suppress
from typing import Annotated

import typer

from admin.cli.api import Api, Json, address, only_given
from admin.cli.exits import Exit, Failure
from admin.cli.options import Channels, DryRun, Products, Versions
from admin.cli.remote import remote
from admin.cli.reports import Report, listing, sentence, show_impact, show_record
from admin.cli.terminal import plain, print_lines
from admin.cli.text_files import read_json
from admin.values import typed_setting

Plan = Annotated[str, typer.Argument(help="The plan's id.")]
Capabilities = Annotated[
    list[str] | None,
    typer.Option(metavar="ID[=VALUE]", help="Such as sso, editors=25 or sso=no. Repeatable."),
]
ConfirmRemovals = Annotated[
    bool, typer.Option("--confirm-removals", help="Go on even if the plan loses something.")
]

commands = typer.Typer(
    name="plan", help="Create plans, and say what they include.", no_args_is_help=True
)


@commands.command("list")
@remote
async def list_plans(api: Api) -> Report:
    """List plans, each with what it includes."""
    return listing(await api.items("plans"), ["id", "name", "includes"], _with_includes)


@commands.command()
@remote
async def show(api: Api, plan: Plan) -> Report:
    """Show a plan, and what it includes."""
    found = await api.get(address("plans", plan))
    return Report(found, lambda: show_record(_with_includes(found) | {"capabilities": None}))


@commands.command()
@remote
async def create(
    api: Api,
    plan: Plan,
    name: Annotated[str | None, typer.Option(help="By default, the id.")] = None,
    product: Products = None,
    versions: Versions = None,
    channel: Channels = None,
    capability: Capabilities = None,
) -> Report:
    """Create a plan, with the products and capabilities that it includes."""
    entries = _entries(product, versions, channel, capability)
    path = address("plans", plan)
    made = await api.send("POST", "plans", id=plan, name=name or plan)
    if entries:
        try:
            # Nobody holds it yet, so to deny a default cuts nobody off.
            await api.send(
                "POST", f"{path}/grant-sets", capabilities=entries, confirm_removals=True
            )
        except Failure:
            # Leave no empty plan in the way of the corrected command.
            with suppress(Failure):
                await api.send("DELETE", path)
            raise
        made = await api.get(path)
    includes = plain(_with_includes(made)["includes"]) or "nothing in it yet"
    return sentence(made, f"Created {plan}, with {includes}.")


@commands.command("set")
@remote
async def set_entries(
    api: Api,
    plan: Plan,
    product: Products = None,
    versions: Versions = None,
    channel: Channels = None,
    capability: Capabilities = None,
    remove: Annotated[
        list[str] | None,
        typer.Option(metavar="ID", help="Such as sso or product.pro. Repeatable."),
    ] = None,
    file: Annotated[
        str | None,
        typer.Option(
            "--file", metavar="FILE", help="All that it includes, as JSON. - is standard input."
        ),
    ] = None,
    note: Annotated[str | None, typer.Option(help="Why, for the plan's history.")] = None,
    confirm_removals: ConfirmRemovals = False,
    dry_run: DryRun = False,
) -> Report:
    """Change what a plan includes, for all who hold it. What is left out stays as it is."""
    entries = _entries(product, versions, channel, capability)
    if not (entries or remove or file):
        raise Failure("give --product, --capability, --remove or --file", Exit.USAGE)
    path = address("plans", plan)
    earlier = (await api.get(path))["capabilities"] if file is None else read_json(file)
    if not isinstance(earlier, dict):
        raise Failure('--file: must hold an object, such as {"product.pro": true}')
    for name in remove or ():
        if name not in earlier:
            raise Failure(f"--remove: {plan} has no {name}", Exit.NOT_FOUND)
    kept = {name: value for name, value in earlier.items() if name not in (remove or ())}
    body = {"capabilities": kept | entries, "note": note, "confirm_removals": confirm_removals}
    return await _activate(api, "POST", plan, "grant-sets", body, dry_run=dry_run)


@commands.command()
@remote
async def history(api: Api, plan: Plan) -> Report:
    """List a plan's grant sets, newest first."""
    found = await api.items(address("plans", plan, "grant-sets"))
    columns = ["id", "is_active", "created_at", "created_by", "includes", "note"]
    return listing(found, columns, _with_includes)


@commands.command()
@remote
async def rollback(
    api: Api,
    plan: Plan,
    grant_set: Annotated[str, typer.Argument(help="An id from `plan history`.")],
    confirm_removals: ConfirmRemovals = False,
    dry_run: DryRun = False,
) -> Report:
    """Make an earlier grant set the plan's active one."""
    body = {"id": grant_set, "confirm_removals": confirm_removals}
    return await _activate(api, "PUT", plan, "active-grant-set", body, dry_run=dry_run)


@commands.command()
@remote
async def delete(api: Api, plan: Plan) -> Report:
    """Delete a plan that nobody holds."""
    await api.send("DELETE", address("plans", plan))
    return sentence({"id": plan}, f"Deleted {plan}.")


async def _activate(
    api: Api, method: str, plan: str, route: str, body: Json, *, dry_run: bool
) -> Report:
    try:
        done = await api.send(method, address("plans", plan, route), **body, dry_run=dry_run)
    except Failure as failure:
        raise failure.naming_option("confirm_removals", "--confirm-removals") from None

    def show_difference() -> None:
        print_lines(f"Would change {plan}." if dry_run else f"{plan} now has the set {done['id']}.")
        show_record({name: done[name] for name in ("added", "removed", "changed")})
        show_impact(done.get("tenants"))

    return Report(done, show_difference)


def _entries(
    products: Products, versions: Versions, channels: Channels, capabilities: Capabilities
) -> Json:
    """The entries of a grant set that these options describe."""
    limits = {"versions": versions, "channels": channels or None}
    window = only_given(limits)
    if window and not products:
        raise Failure("--versions and --channel limit a --product: give one", Exit.USAGE)
    entries: Json = {f"product.{slug}": window or True for slug in products or ()}
    for each in capabilities or ():
        name, has_value, value = each.partition("=")
        entries[name] = typed_setting(value) if has_value else True
    return entries


def _with_includes(record: Json) -> Json:
    return record | {"includes": [_in_words(*each) for each in record["capabilities"].items()]}


def _in_words(name: str, value: object) -> str:
    if isinstance(value, dict):
        return f"{name} ({'; '.join(plain(limit) for limit in value.values() if limit)})"
    return name if value is True else f"{name}={plain(value)}"

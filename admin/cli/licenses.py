"""`tollport license`."""

from datetime import UTC, datetime, time
from pathlib import Path
from typing import Annotated

import typer

from admin.cli.api import Api, address
from admin.cli.options import Product, Tenant, moment
from admin.cli.remote import conclude, remote
from admin.cli.reports import Report, listing, sentence
from admin.cli.terminal import print_note
from gateway.access.windows import Channel

commands = typer.Typer(
    name="license", help="Issue and verify licences, and rotate their keys.", no_args_is_help=True
)


@commands.command()
@remote
async def issue(api: Api, tenant: Tenant, slug: Product) -> Report:
    """Print a licence for what a tenant itself holds. It cannot be revoked."""
    issued = await api.send("POST", address("tenants", tenant, "licenses"), product=slug)

    def show() -> None:
        print(issued["license"])
        ending = f"expires at {issued['expires_at']}" if issued["expires_at"] else "never expires"
        print_note(f"Issued {issued['id']}. It {ending}, and cannot be revoked.")

    return Report(issued, show)


@commands.command()
def verify(
    file: Annotated[Path, typer.Argument(help="The licence.")],
    key: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="The public keys, as JSON or PEM. By default, those of this machine's instance.",
        ),
    ] = None,
    product: Annotated[str | None, typer.Option(help="The slug that it must be for.")] = None,
    published: Annotated[
        datetime | None, moment("When the build was published.", whole_day=time.min)
    ] = None,
    version: Annotated[str | None, typer.Option(help="The build's version.")] = None,
    channel: Annotated[
        Channel | None, typer.Option(help="The build's channel. By default, its version's.")
    ] = None,
    at: Annotated[datetime | None, moment("Judge it then, not now.", whole_day=time.min)] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Check a licence offline. Exits with 1 if it is not genuine, and 3 if it does not apply."""
    from admin.cli.license_check import build_from, check

    now = at or datetime.now(UTC)
    conclude(
        lambda: check(file, key, product, build_from(published, version, channel), now),
        as_json=as_json,
    )


@commands.command("keys")
@remote
async def list_keys(api: Api) -> Report:
    """List the keys. All are published, and one signs."""
    return listing(await api.items("license-keys"), ["id", "signs", "public_key", "created_at"])


@commands.command()
@remote
async def add_key(api: Api) -> Report:
    """Make and publish a key, and print its id. It signs nothing until it is activated."""
    key = await api.send("POST", "license-keys")
    return sentence(key, key["id"])


@commands.command()
@remote
async def activate_key(api: Api, kid: Annotated[str, typer.Argument(help="A key's id.")]) -> Report:
    """Sign new licences with this key. A program that lacks it will refuse them."""
    key = await api.send("POST", address("license-keys", kid, "activate"))
    return sentence(key, f"{key['id']} now signs new licences.")

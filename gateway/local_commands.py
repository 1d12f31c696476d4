"""The commands that need the server's code: `serve`, `bootstrap`, and those of the plugins."""

import sys
from typing import Annotated

import typer
from pydantic import TypeAdapter, ValidationError

from gateway import server
from gateway.commands import run_on_instance
from gateway.identity.bootstrap import bootstrap_admin
from gateway.logs import configure_logging
from gateway.names import Email
from gateway.plugins import installed_plugins
from gateway.settings import load_settings

commands = typer.Typer()


@commands.command()
def serve(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes a free one.")] = 5080,
    workers: Annotated[int, typer.Option(min=1, max=256, help="One for each core.")] = 1,
) -> None:
    """Migrate the database, then serve."""
    settings = load_settings()
    configure_logging(settings.log_level)
    server.serve(settings, host, port, workers)


@commands.command()
def bootstrap(email: Annotated[str, typer.Option(help="The admin's address.")]) -> None:
    """Create or recover an admin, and print a new credential and a link to set a password."""
    try:
        address: str = TypeAdapter(Email).validate_python(email)
    except ValidationError:
        raise typer.BadParameter("must be an email address", param_hint="--email") from None
    base_url = load_settings().public_url or "http://127.0.0.1:5080"
    secret, link = run_on_instance(lambda context: bootstrap_admin(context, address, base_url))
    print(f"Choose a password and sign in, within a day: {link.url}", file=sys.stderr)
    print(secret)


def with_those_of_plugins() -> list[typer.Typer]:
    return [commands, *(group for plugin in installed_plugins() for group in plugin.commands)]

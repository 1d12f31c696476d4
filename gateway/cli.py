"""The `tollport` command. It imports the server and the plugins only for what needs them."""

from collections.abc import Callable, Iterable, Sequence
from importlib.metadata import version
from pkgutil import resolve_name
from typing import Annotated

import typer

# The commands that work over REST. They are named here because to ask admin's plugin for them
# would import its routes, and with those the whole server.
_REMOTE_COMMANDS = "admin.cli.tree:commands"


def command_for(arguments: Sequence[str]) -> Callable[[], object]:
    """`tollport`, with at least the commands that these arguments can reach."""
    first = arguments[0] if arguments else None
    remote = typer.main.get_group(_with_groups([resolve_name(_REMOTE_COMMANDS)]))
    if first == "--version" or first in remote.commands:
        return remote
    return with_every_command()


def with_every_command() -> typer.Typer:
    """Raises `StartupError` if a plugin cannot be loaded."""
    from gateway import local_commands

    return _with_groups(local_commands.with_those_of_plugins())


def _with_groups(groups: Iterable[typer.Typer]) -> typer.Typer:
    # Pretty tracebacks print local variables, and some of those are secrets.
    cli = typer.Typer(callback=_tollport, no_args_is_help=True, pretty_exceptions_enable=False)
    for group in groups:
        cli.add_typer(group)
    return cli


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"tollport {version('tollport')}")
        raise typer.Exit


def _tollport(
    _version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """An OCI registry and download gateway. Settings come from TOLLPORT_* variables."""

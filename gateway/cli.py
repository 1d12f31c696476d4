"""The `tollport` command. It imports the server and the plugins only for what needs them."""

from collections.abc import Callable, Iterable, Sequence
from importlib.metadata import version
from pkgutil import resolve_name
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

# The commands that work over REST. They are named here because to ask admin's plugin for them
# would import its routes, and with those the whole server.
_REMOTE_COMMANDS_WITH = "admin.cli.index:commands_with"
_PLACEHOLDERS = {
    **dict.fromkeys(["int", "float", "int range", "float range"], "NUMBER"),
    **dict.fromkeys(["path", "Path"], "PATH"),
    **dict.fromkeys(["file", "FileBinaryRead", "FileText"], "FILE"),
    "directory": "FOLDER",
}


class PlainHelp(TyperGroup):
    """The top command. It has all help say `PRODUCT` and `--seats NUMBER`, and no Python type."""

    def main(self, *arguments: Any, **settings: Any) -> Any:
        _name_values(self)
        return super().main(*arguments, **settings)


def command_for(arguments: Sequence[str]) -> Callable[[], object]:
    """`tollport`, with at least the commands that these arguments can reach."""
    first = arguments[0] if arguments else ""
    if first == "--version":
        return _with_groups([])
    if remote := resolve_name(_REMOTE_COMMANDS_WITH)(first):
        return _with_groups([remote])
    return with_every_command()


def with_every_command() -> typer.Typer:
    """Raises `StartupError` if a plugin cannot be loaded."""
    from gateway import local_commands

    return _with_groups(local_commands.with_those_of_plugins())


def _with_groups(groups: Iterable[typer.Typer]) -> typer.Typer:
    # Pretty tracebacks print local variables, and some of those are secrets.
    cli = typer.Typer(
        cls=PlainHelp, callback=_tollport, no_args_is_help=True, pretty_exceptions_enable=False
    )
    for group in groups:
        cli.add_typer(group)
    return cli


def _name_values(command: Any) -> None:
    """Say what to type for each parameter of a command, and of those under it."""
    context = command.context_class(command)
    for parameter in command.get_params(context):
        # Typer's older versions lack this, and show no Python types.
        if hasattr(parameter, "display_type"):
            kind = parameter.display_type(context).strip("<>").removeprefix("list[").rstrip("]")
            is_option = parameter.param_type_name == "option"
            (_name_option_value if is_option else _name_argument)(parameter, kind)
    for each in getattr(command, "commands", {}).values():
        _name_values(each)


def _name_option_value(option: Any, kind: str) -> None:
    if option.is_flag:
        option.metavar = ""
    elif option.metavar is None and "|" in kind:
        # In their own column, many choices would crowd out the options' names.
        option.metavar = option.name.rpartition("_")[2].upper()
        option.help = f"{option.help or ''} One of {kind.replace('|', ', ')}.".lstrip()
    elif option.metavar is None:
        option.metavar = _PLACEHOLDERS.get(kind, "TEXT")


def _name_argument(argument: Any, kind: str) -> None:
    argument.metavar = argument.metavar or argument.name.upper()
    usage = argument.metavar + ("" if argument.nargs == 1 else "...")
    # Typer has no setting for either of these.
    argument.get_usage_pieces = lambda _context: [usage if argument.required else f"[{usage}]"]
    argument.display_type_rich = lambda **_: kind if "|" in kind else None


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
